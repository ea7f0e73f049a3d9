from dataclasses import replace
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

import solver
import termfiles
from scheduler.domain.preference_links import open_links
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.readiness import check_readiness
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.rolling import roll_forward
from scheduler.domain.wishes.claims import claims_of
from scheduler.domain.wishes.offers import offers_in
from scheduler.domain.wishes.ranking import BUDGET, MOST, share_budget
from scheduler.models import PreferenceLink, Schedule, Term
from solver import Meetings, Room, Rule
from solver.faults import find_faults
from tests.builders import course, problem, professor, section
from tests.imports import import_files
from tests.pages import form_values, said, send
from tests.web import make_plan, make_schedule

EARLY, LATE = "MWF 08:00-08:50", "TR 14:00-15:15"
STAFFS = Rule("max_days", ("Ada",), number=1, weight=4, note="In confidence")


@pytest.fixture
def plan(db):
    ada = professor("Ada", 6, "lh-", unavailable=Meetings.parse("M 17:00-19:00"))
    sections = [
        section("ART 1", "Ada", EARLY, room="Hall"),
        section("ART 1", "Ada", LATE, label="2", room="Hall"),
        section("ZOO 9", "Bodil", LATE, room="Barn"),
    ]
    courses, rooms = [course("ART 1", "Ada"), course("ZOO 9", "Bodil")], [Room("Hall", 9, ("piano",)), Room("Barn", 9)]
    return make_plan(replace(problem([ada, professor("Bodil")], courses, sections, rooms=rooms), rules=(STAFFS,)))


@pytest.fixture
def chair(client_for, plan):
    return client_for("chair", plan)


@pytest.fixture
def link(chair, plan):
    return link_in(chair, plan)


def link_in(chair, plan):
    open_links(chair.user, plan, plan.professors.all(), date.today() + timedelta(3))
    return reverse("preference_answer", args=[plan.preference_links.get(professor__name="Ada").token])


def ranked(**wishes):
    """The fields that rank these, in their order."""
    fields = {f"rank-{key}": rank for rank, key in enumerate(wishes, 1)}
    return fields | {f"value-{key}": value for key, value in wishes.items()}


def ada(plan):
    return plan.professors.get(name="Ada")


def wishes(plan):
    return list(ada(plan).wishes.order_by("rank").values_list("kind", "weight"))


def is_valid(plan):
    term = build_problem(plan)
    return solver.score(term, term.given).valid


def decide(chair, plan, **decision):
    return said(chair.post(reverse("claim_decide", args=[ada(plan).pk]), decision))


@pytest.mark.parametrize("count", range(1, MOST + 2))
def test_any_number_of_wishes_share_the_same_budget(count):
    shares = share_budget(count)
    assert (len(shares), sum(shares), shares) == (count, BUDGET, sorted(shares, reverse=True)) and shares[-1] > 0


def test_every_offer_is_a_soft_rule_that_the_link_opens_with_again(client, link, plan):
    offers = offers_in(plan, ada(plan))
    assert len(offers) == 10
    for offer in offers:
        values = list(offer.options)[-2:] if offer.many else list(offer.options)[-1:]
        nothing = {f"rank-{each.key}": "" for each in offers}
        assert send(client, link, **nothing | ranked(**{offer.key: values})).status_code == 302
        shown = form_values(client.get(link))
        assert (shown["wished"], shown[f"rank-{offer.key}"], shown[f"value-{offer.key}"]) == (
            [offer.key],
            ["1"],
            values,
        )
        term = build_problem(plan)
        assert [rule.weight for rule in term.rules] == [STAFFS.weight, BUDGET] and not find_faults(term)
        assert solver.score(term, term.given).valid


def test_answering_again_replaces_only_their_own_wishes(client, link, plan):
    send(client, link, **ranked(lunch=45, days=1, room="room:Barn"))
    assert wishes(plan) == [("keep_free", 10), ("max_days", 7), ("only_rooms", 3)]
    send(client, link, **ranked(days=1, not_before=10), **{"rank-lunch": "", "rank-room": ""})
    assert wishes(plan) == [("max_days", 13), ("avoid_times", 7)]
    assert read_records(plan).rules[0] == STAFFS and plan.rules.count() == 3


def test_a_wish_that_staff_switch_off_stays_off_and_one_that_they_edit_is_theirs(client, chair, link, plan):
    send(client, link, **ranked(lunch=45, days=2))
    lunch, days = ada(plan).wishes.order_by("rank")
    lunch.active, days.weight = False, None
    save_record(chair.user, lunch)
    save_record(chair.user, days)
    send(client, link)
    assert list(plan.rules.values_list("weight", "active", "rank"))[1:] == [(20, False, 1), (None, True, None)]


def test_a_form_without_the_ranking_keeps_wishes_and_comment(client, link, plan):
    send(client, link, comment="Hello", **ranked(days=2))
    assert client.post(link, {"seen": form_values(client.get(link))["seen"], "evening": "least"}).status_code == 302
    assert (ada(plan).evening, wishes(plan), ada(plan).preference_link.comment) == (
        "least",
        [("max_days", 20)],
        "Hello",
    )


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        (ranked(day_off=[]), "Choose at least one"),
        (ranked(room="room:Gone"), "no longer on offer"),
        (ranked(days=2, lunch=45, apart=30, together=60, not_before=9) | {"rank-not_after": 5}, "at most 5 wishes"),
        ({"comment": "x" * 2001}, "at most 2000 characters"),
    ],
)
def test_a_mistake_saves_nothing_and_loses_nothing(client, link, plan, fields, complaint):
    page = send(client, link, evening="least", **fields)
    assert complaint in page.text and form_values(page)["evening"] == ["least"]
    assert (wishes(plan), ada(plan).evening) == ([], "")


def test_the_comment_reaches_the_chair_as_text(client, chair, link, plan):
    send(client, link, comment="<b>Twins</b> in March")
    schedule = make_schedule(plan)
    for address in (
        reverse("wishes", args=[plan.pk]),
        reverse("professor_edit", args=[ada(plan).pk]),
        reverse("schedule_person", args=[schedule.pk], query={"name": "Ada"}),
    ):
        assert "&lt;b&gt;Twins&lt;/b&gt; in March" in chair.get(address).text, address


def test_only_what_an_answer_adds_is_a_claim_and_it_holds_until_decided(client, chair, link, plan):
    send(client, link, evening="unavailable", unavailable=["0-16", "0-17", "0-18", "4-all"])
    send(client, link)
    assert claims_of(ada(plan)) == ["evening", "M 16:00-17:00", "F 00:00-24:00"]
    assert not is_valid(plan)
    assert any(each.route == "wishes" and len(each.cases) == 3 for each in check_readiness(plan))
    assert "Accepted: Ada can't teach on Monday 4:00–5:00 pm" in decide(chair, plan, accept="M 16:00-17:00")
    assert "already been decided" in decide(chair, plan, soften="M 16:00-17:00")
    decide(chair, plan, soften="evening")
    decide(chair, plan, soften="F 00:00-24:00")
    send(client, link)
    now = ada(plan)
    assert (claims_of(now), now.evening, now.unavailable) == ([], "least", "M 16:00-19:00")
    assert wishes(plan) == [("avoid_times", 20)] and is_valid(plan)


def test_claims_made_wishes_stay_within_the_budget(client, chair, link, plan):
    full = ranked(days=2, lunch=45, apart=30, together=60, room="feature:piano")
    send(client, link, unavailable=["1-9", "2-10", "3-11"], **full)
    for claim in claims_of(ada(plan)):
        decide(chair, plan, soften=claim)
    assert send(client, link).status_code == 302
    assert ada(plan).wishes.get(rank=1).when == "T 09:00-10:00; W 10:00-11:00; R 11:00-12:00"
    assert [weight for _, weight in wishes(plan)] == share_budget(6)


def test_a_page_opened_before_a_claim_was_made_a_wish_does_not_drop_it(client, chair, link, plan):
    send(client, link, unavailable=["4-all"])
    stale = client.get(link)
    decide(chair, plan, soften="F 00:00-24:00")
    send(client, send(client, stale, **ranked(lunch=30)))
    assert (wishes(plan), ada(plan).unavailable) == ([("avoid_times", 13), ("keep_free", 7)], "")


def test_wishes_and_claims_roll_forward_but_not_extra_weight_or_comments(client, chair, link, plan):
    send(client, link, comment="Leave", evening="unavailable", **ranked(only_slots=[LATE], days=1))
    chair.post(reverse("wishes_weigh", args=[plan.pk]), {"raised": ada(plan).pk})
    rolled = roll_forward(chair.user, plan, Term(name="Fall 2027"))[0].plan
    page = client.get(link_in(chair, rolled))
    assert (form_values(page)["wished"], form_values(page)["value-only_slots"]) == (["only_slots days"], [LATE])
    assert (wishes(rolled), claims_of(ada(rolled))) == (wishes(plan), ["evening"])
    assert not ada(rolled).extra_weight and "Leave" not in page.text


def test_wishes_go_with_their_professor(client, chair, link, plan):
    send(client, link, **ranked(lunch=45))
    plan.professors.filter(name="Ada").update(active=False)
    assert roll_forward(chair.user, plan, Term(name="Fall 2027"))[0].plan.rules.count() == 1
    delete_record(chair.user, ada(plan))
    assert plan.rules.count() == 1


def test_a_workbook_of_any_age_neither_loses_nor_doubles_wishes(client, chair, link, plan):
    books = [termfiles.term_workbook(read_records(plan))]
    for answer in (ranked(lunch=45), ranked(days=1, room="room:Hall") | {"rank-lunch": ""}):
        send(client, link, **answer)
        books.append(termfiles.term_workbook(read_records(plan)))
    before = list(plan.rules.values())
    for book in books:
        import_files(chair.user, {"term.xlsx": book}, plan)
        assert list(plan.rules.values()) == before
    fresh = make_plan(term="Fall 2030")
    import_files(chair.user, {"term.xlsx": books[-1]}, fresh)
    assert wishes(fresh) == wishes(plan) == [("max_days", 13), ("only_rooms", 7)]


def test_the_published_week_outlives_the_last_day_but_not_revoking(client, chair, link, plan):
    send(client, link, **ranked(not_before=10, lunch=45))
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    PreferenceLink.objects.update(expires_at=timezone.now())
    plan.professors.filter(name="Ada").update(name="Ada King")
    page = client.get(link)
    assert [(rank, wish.met, words) for rank, wish, words in page.context["verdicts"]][:2] == [
        (1, False, "No early classes: not before 10 am"),
        (2, True, "Time for lunch: free between 11 am and 2 pm for 45 minutes"),
    ]
    assert [len(classes) for _, classes in page.context["days"]] == [1] * 5
    assert [each for each in ("Bodil", "ZOO", "Barn", "confidence", "1 day", "<form") if each in page.text] == []
    assert client.post(link, {"wished": "lunch"}).status_code == 403 and plan.rules.count() == 3
    chair.post(reverse("preference_link_revoke", args=[plan.professors.first().pk]))
    assert client.get(link).status_code == 404


def test_extra_weight_doubles_what_they_asked_for_and_can_be_taken_back(client, chair, link, plan):
    send(client, link, **ranked(not_before=10))
    usual, address = build_problem(plan), reverse("wishes_weigh", args=[plan.pk])
    for _ in range(2):
        chair.post(address, {"raised": ada(plan).pk})
    raised = build_problem(plan)
    assert solver.score(raised, raised.given).penalty - solver.score(usual, usual.given).penalty == 20 + 10
    assert read_records(plan, with_other_departments=True) == raised
    assert not find_faults(raised) and read_records(plan).rules == usual.rules
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    rolled = roll_forward(chair.user, plan, Term(name="Fall 2027"))[0].plan
    who, _, loss = chair.get(reverse("wishes", args=[rolled.pk])).context["rows"][0]
    assert (who.name, loss.points, len(loss.missed)) == ("Ada", 20 + 10 + 4 * 4, 3)
    chair.post(address, {"was": ada(plan).pk})
    assert build_problem(plan) == usual


@pytest.mark.parametrize("route", ["wishes", "preference_links"])
def test_the_lists_take_no_more_queries_for_more_answers(client, chair, link, plan, route):
    def queries():
        with CaptureQueriesContext(connection) as made:
            chair.get(reverse(route, args=[plan.pk]))
        return len(made)

    send(client, link, evening="unavailable", **ranked(lunch=45))
    few = queries()
    for number in range(4):
        plan.professors.create(name=f"P{number}", credit_target=3)
    link_in(chair, plan)
    for token in plan.preference_links.values_list("token", flat=True):
        send(client, reverse("preference_answer", args=[token]), comment="Hi", unavailable=["1-9"], **ranked(days=2))
    assert queries() == few


def test_the_api_ranks_decides_and_weighs(client, chair, link, plan):
    def post(action, **body):
        return chair.post(f"/api/v1/professors/{ada(plan).pk}/{action}/", body, content_type="application/json")

    send(client, link, comment="Hello", evening="unavailable")
    answer = post("wishes", wishes=[{"kind": "avoid_times", "when": "F"}, {"kind": "max_days", "number": 2}]).json()
    assert [(each["when"], each["weight"]) for each in answer["wishes"]] == [("F 00:00-24:00", 13), ("", 7)]
    assert (answer["comment"], answer["claims"]) == ("Hello", ["evening"])
    assert post("wishes", wishes=answer["wishes"]).json() == answer
    for bad in (
        {"kind": "max_days"},
        {"kind": "only_rooms", "rooms": ["Gone"]},
        {"kind": "only_slots", "slots": ["x"]},
    ):
        assert post("wishes", wishes=[bad]).status_code == 400
    assert post("claim", claim="evening", accept=True).json()["claims"] == []
    assert post("claim", claim="evening", accept=False).status_code == 409
    assert post("weigh", extra_weight=True).json()["extra_weight"]
    rules = chair.get("/api/v1/rules/", {"wished_by": ada(plan).pk}).json()["results"]
    assert [each["rank"] for each in rules] == [1, 2]
