"""A department's own rules, and room ``none``, on every page that shows a schedule."""

import re
from dataclasses import replace
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.domain import drafts, publishing
from scheduler.domain.errors import Refused
from scheduler.domain.review.summary import summary_of
from scheduler.domain.runs import solve_next, start_run
from scheduler.models import Run
from solver import NO_ROOM, Meetings, Pin, Room, Rule
from solver.rules.kinds import KINDS
from tests.builders import at
from tests.schedules import ALGEBRA, DATA, DATES, EVENING, LOGIC, MORNING, NOON, small_problem
from tests.solver.tiny_rules import ruled_term
from tests.web import make_plan, make_schedule, make_user

pytestmark = pytest.mark.django_db
GIVEN = small_problem().given
KEPT = Rule("max_days", ("Bob",), number=2, weight=9)
SPAN = Rule("max_span", ("Ann",), number=360, weight=4, note="<b>Long</b> commute")
EARLY = Rule("avoid_times", classes=("MATH 1",), when=Meetings.parse("MW 08:00-10:00"), weight=20)
ONE_A_DAY = Rule("max_per_day", ("Ann",), number=1)


def ruled_plan(*rules, **changes):
    return make_plan(replace(small_problem(), rules=rules, **changes), **DATES)


def get(client, route, subject, *more, **query):
    response = client.get(reverse(route, args=[subject.pk, *more]), query)
    assert response.status_code == 200
    return response.text


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def card(html):
    return re.search(r'id="own-rules">(.*?)</section>', html, re.DOTALL)[1]


def test_the_summary_puts_musts_first_then_the_costliest_and_folds_the_kept(client_for):
    schedule = make_schedule(ruled_plan(KEPT, SPAN, EARLY, ONE_A_DAY))
    html = card(get(client_for("admin"), "schedule_summary", schedule))
    shown, folded = map(words, html.split("<details>"))
    order = [
        "1 of 4 kept. 1 must is broken. 2 wishes are not kept, at a cost of 28 points.",
        "Ann has at most 1 class a day Broken must",
        "MATH 1 stays clear of",
        "(<b>Long</b> commute) 8 points Edit MATH 1/01 and MATH 2/01 · on Monday and Wednesday",
    ]
    assert sorted(order, key=shown.index) == order
    assert folded.startswith("1 kept Bob teaches on at most 2 days")
    assert f'href="/schedules/{schedule.pk}/adjust/?section=MATH%202%2F01"' in html


def test_a_rule_that_has_since_gone_is_still_shown_and_marked(client_for):
    schedule = make_schedule(plan := ruled_plan(SPAN, EARLY))
    plan.rules.filter(kind=SPAN.kind).delete()
    html = card(get(client_for("admin"), "schedule_summary", schedule))
    assert "commute) 8 points Since changed or deleted" in words(html)
    assert re.findall(r'href="/rules/(\d+)/', html) == [str(plan.rules.get().pk)]


def test_what_pins_break_is_an_exception_under_its_rule(client_for):
    pinned = tuple(replace(each, pinned=frozenset({Pin.PROFESSOR, Pin.TIME})) for each in small_problem().sections)
    schedule = make_schedule(ruled_plan(ONE_A_DAY, sections=pinned))
    text = words(card(get(client_for("admin"), "schedule_summary", schedule)))
    assert schedule.valid
    assert "1 kept, apart from what is pinned" in text
    assert "Pinned exception MATH 1/01 and MATH 2/01 · on Monday and Wednesday" in text


def test_the_page_of_all_rules_is_searched_and_filtered(client_for):
    admin, schedule = client_for("admin"), make_schedule(ruled_plan(KEPT, SPAN, EARLY))

    def found(**query):
        return [
            each.split()[0] for each in re.findall('"stated">(.*?)<', get(admin, "schedule_rules", schedule, **query))
        ]

    assert found() == found(rule="9", show="?") == ["MATH", "Ann", "Bob"]
    assert (found(show="kept"), found(show="missed"), found(rule="2")) == (["Bob"], ["MATH", "Ann"], ["Ann"])
    assert (found(q="COMMUTE"), found(q="2/01"), found(q="nobody")) == (["Ann"], ["Ann"], [])


def test_every_kind_adds_up_reads_in_words_and_takes_no_more_queries(client_for):
    admin, counts, unkept = client_for("admin"), set(), set()
    for seed, rules in ((1, 3), (2, 120), (3, 120), (4, 120)):
        plan = make_plan(term := ruled_term(seed, 14, rules=rules), department=f"Department {seed}")
        placed = {key: at(next(iter(term.professor)), MORNING, each.room) for key, each in term.given.items()}
        schedule = make_schedule(
            plan, {key: row if row.professors and row.meetings else placed[key] for key, row in term.given.items()}
        )
        summary = summary_of(schedule)
        assert sum(each.penalty for each in summary.rules) == summary.penalty
        unkept |= {each.source.key for each in summary.stated if each.count}
        pages = [("schedule_summary", {}), ("schedule_rules", {}), ("schedule_compare", {"with": "start"})]
        pages += [("schedule", {"view": "list"}), ("schedule_person", {"name": term.professors[0].name})]
        others = [("schedule_publishing", {}), ("schedule_adjust", {"section": str(term.sections[0].key)})]
        for route, query in [*pages, *others]:
            assert not set(re.findall(r"\w+_\w+", words(get(admin, route, schedule, **query)))) & set(KINDS)
        with CaptureQueriesContext(connection) as queries:
            for route, query in pages:
                get(admin, route, schedule, **query)
        counts.add(len(queries))
    assert (len(counts), len(unkept) > len(KINDS) // 2) == (1, True)


def test_a_professor_bears_the_points_of_their_rules(client_for):
    schedule = make_schedule(ruled_plan(SPAN))
    text = words(get(client_for("admin"), "schedule_person", schedule, name="Ann"))
    assert "What was missed penalty 23" in text
    assert "is not kept: MATH 1/01 and MATH 2/01 on Monday and Wednesday." in text


def test_compare_follows_a_rule_whatever_its_place_in_the_list(client_for):
    before = make_schedule(plan := ruled_plan(EARLY, SPAN))
    plan.rules.filter(kind=EARLY.kind).delete()
    after = make_schedule(plan, {**GIVEN, ALGEBRA: at("Ann", NOON), LOGIC: at("Ann", MORNING)})
    html = get(client_for("admin"), "schedule_compare", after, **{"with": before.pk})
    rows = [words(row.replace("</td>", " ")) for row in re.findall("<tr>(.*?)</tr>", html, re.DOTALL)]
    assert any(row.endswith("commute) 2 0 2 fewer") for row in rows)
    assert any(row.startswith("MATH 1 stays") and row.endswith("1 – Rule dropped") for row in rows)


def test_the_editor_words_a_move_and_answers_why(client_for):
    admin, school_run = client_for("admin"), Rule("only_times", ("Ann",), when=Meetings.parse(f"{MORNING}; {EVENING}"))
    text = words(get(admin, "schedule_adjust", make_schedule(ruled_plan(EARLY, school_run)), section=str(ALGEBRA)))
    assert "Helps: “MATH 1 stays clear of" in text
    assert "Breaks: “Ann's classes meet only" in text
    assert "would break “Ann's classes meet only" in text


def test_a_total_that_stays_over_its_limit_is_eased_and_not_mended(client_for):
    midday = Rule("max_starting", when=Meetings.parse("M 08:00-14:00"), number=0)
    text = words(get(client_for("admin"), "schedule_adjust", make_schedule(ruled_plan(midday)), section=str(DATA)))
    assert ("Eases a rule" in text, "Eases: “At most 0" in text, "Mends" in text) == (True, True, False)


def test_a_must_added_since_holds_up_publishing_and_each_needs_its_own_reason():
    admin, plan = make_user("admin"), ruled_plan()
    draft = drafts.open_draft(admin, make_schedule(plan))
    for number in (60, 90):
        plan.rules.create(kind="max_span", number=number)
    first, second = publishing.check_schedule(draft).exceptions
    with pytest.raises(Refused, match="at most 90 minutes"):
        publishing.publish_schedule(admin, draft, reasons={first.key: "Agreed"})
    published = publishing.publish_schedule(admin, draft, reasons=dict.fromkeys((first.key, second.key), "Agreed"))
    assert summary_of(published).rule_counts == (2, 2)


def test_a_runs_result_shows_the_rules(client_for):
    admin, plan = client_for("admin"), ruled_plan(replace(EARLY, when=Meetings.parse("M 00:00-24:00")), KEPT)
    run = start_run(admin.user, plan, time_limit=1)
    solve_next()
    assert "1 of 2 kept. 1 wish is not kept, at a cost of 20 points." in words(card(get(admin, "run", run)))


def test_a_reason_links_to_its_rule_wherever_that_now_stands(client_for):
    admin, plan = (
        client_for("admin"),
        ruled_plan(KEPT, replace(EARLY, when=Meetings.parse("M 00:00-24:00"), weight=None)),
    )
    run = start_run(admin.user, plan, time_limit=10)
    solve_next()
    plan.rules.filter(kind=KEPT.kind).delete()
    assert Run.objects.get().status == "infeasible"
    assert f'href="/rules/{plan.rules.get().pk}/' in get(admin, "run", run).split('id="own-rules"')[0]


def test_needing_no_room_is_never_a_room(client_for):
    rooms = {ALGEBRA: "Hall", LOGIC: "Hall", DATA: NO_ROOM}
    sections = tuple(
        replace(each, given=replace(each.given, room=rooms[each.key])) for each in small_problem().sections
    )
    admin, schedule = client_for("admin"), make_schedule(ruled_plan(sections=sections, rooms=(Room("Hall", 9),)))
    by_room = get(admin, "schedule", schedule, view="room")
    rows = re.findall('<th scope="row".*?>(.*?)</th>', by_room)
    assert [words(each) for each in rows] == ["Hall 9 seats", "No room needed"]
    assert "room:none" not in by_room
    for route, query in (("schedule", {"view": "list"}), ("schedule_print", {}), ("schedule_adjust", {})):
        assert "No room needed" in get(admin, route, schedule, **query)
    assert "STAT 1" not in get(admin, "schedule_print", schedule, each="room")
    assert set(re.findall(r"LOCATION:(\S*)", get(admin, "schedule_download", schedule, "ics"))) == {"Hall"}
