"""One form serves every kind."""

from dataclasses import replace
from html import unescape

import pytest
from django.utils.html import strip_tags

from scheduler.domain.problems import read_records
from scheduler.domain.records import delete_record
from scheduler.domain.rules.reading import gist
from scheduler.views.rules.ready_made import READY_MADE
from solver import Meetings, Rule
from solver.rules.kinds import KINDS
from tests.pages import form_values, said, send
from tests.rules import RULES, row_of, rules_off, term_with_rules
from tests.solver.tiny_rules import ruled_term
from tests.web import make_plan


@pytest.fixture
def staff(ruled, client_for):
    return client_for("staff", ruled)


def new(plan, query):
    return f"/plans/{plan.pk}/rules/new/?{query}"


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_offered_in_words_and_saves_as_it_was_shown(db, client_for, kind):
    term = ruled_term(1, kinds=(kind,), rules=1)
    plan = make_plan(term)
    client, row = client_for("staff", plan), plan.rules.get()
    chooser, page = client.get(new(plan, "")), client.get(f"/rules/{row.pk}/")
    assert KINDS[kind].title in unescape(chooser.text)
    assert kind not in strip_tags(chooser.text + page.text + client.get(f"/plans/{plan.pk}/rules/").text)
    assert send(client, page).status_code == 302
    assert not plan.log.exists()
    row.delete()
    assert client.post(new(plan, f"kind={kind}"), form_values(page) | {"weight": "must", "seen": ""}).status_code == 302
    assert list(map(gist, read_records(plan).rules)) == list(map(gist, term.rules))


@pytest.mark.parametrize("key", READY_MADE)
def test_a_ready_made_rule_can_be_saved_as_it_comes(ruled, staff, key):
    assert send(staff, new(ruled, f"ready={key}")).status_code == 302
    assert read_records(ruled).rules[-1] == READY_MADE[key].rule


def test_painted_hours_typed_lengths_and_a_named_step_make_a_rule(ruled, staff):
    blanks = {"when": ["0-11", "0-12"], "when-other": "W 11:30-1pm", "number": "1.25 hours", "weight": "25"}
    answer = send(staff, new(ruled, "kind=keep_free&professor=Bo"), **blanks)
    assert said(answer) == "Added “Bo has 75 minutes free during Monday 11:00 am–1:00 pm; Wednesday 11:30 am–1:00 pm”."
    hours = Meetings.parse("M 11:00-13:00; W 11:30-13:00")
    assert read_records(ruled).rules[-1] == Rule("keep_free", ("Bo",), when=hours, number=75, weight=25)
    assert "keep_free" not in str(ruled.log.get().changes)


def test_an_edit_keeps_a_weight_between_steps_spans_that_touch_and_an_unknown_time(db, client_for):
    lunch = Rule("keep_free", ("Bo",), when=Meetings.parse("M 11:00-12:00; M 12:00-14:00"), number=135, weight=7)
    odd = Rule("avoid_slots", slots=(Meetings.parse("S 07:05-07:10"),), weight=0)
    plan = make_plan(term_with_rules(lunch, odd))
    client = client_for("staff", plan)
    for row in plan.rules.all():
        send(client, f"/rules/{row.pk}/", note="Asked for")
    assert read_records(plan).rules == (replace(lunch, note="Asked for"), replace(odd, note="Asked for"))


def test_an_order_can_be_reversed(ruled, staff):
    send(staff, f"/rules/{row_of(ruled, 'order').pk}/", classes=["CS 1", "LAB 1/2"])
    assert read_records(ruled).rules[2].classes == ("CS 1", "LAB 1/2")


@pytest.mark.parametrize(
    ("kind", "blanks", "field", "words"),
    [
        ("max_gap", {"number": "a while"}, "number", "like 45 minutes"),
        ("max_gap", {"number": "999999 hours"}, "number", "not between"),
        ("max_days", {}, "number", "Fill this in"),
        ("max_days", {"number": "2", "professors": ["Adah"]}, "professors", "The nearest is Ada"),
        ("max_days", {"number": "2", "professors": ["Staff"]}, "professors", "no week"),
        ("max_days", {"number": "2", "weight": "heavy"}, "weight", "valid choice"),
        ("max_days", {"number": "3", "professors": ["Ada"]}, "__all__", "already has the rule"),
        ("max_at_once", {"number": "2", "share": "50"}, "share", "not both"),
        ("min_fill", {"share": "150"}, "share", "100"),
        ("avoid_times", {}, "when", "needs its hours"),
        ("only_slots", {"slots": ["soon"]}, "slots", "soon"),
        ("only_rooms", {"features": ["sink"]}, "features", "The nearest is sinks"),
        ("in_order", {"classes": ["CS 1"]}, "classes", "two or more"),
    ],
)
def test_a_mistake_is_named_beside_its_field_and_loses_nothing(ruled, staff, kind, blanks, field, words):
    answer = send(staff, new(ruled, f"kind={kind}"), note="<b>kept</b>", **blanks)
    assert words in answer.context["form"].errors[field][0]
    assert form_values(answer)["note"] == ["<b>kept</b>"]
    assert ruled.rules.count() == len(RULES)


def test_a_rule_with_no_effect_is_saved_with_a_warning_that_stays(ruled, staff):
    assert "can have no effect" in said(send(staff, new(ruled, "kind=no_overlap"), classes=["MATH *"]))
    assert "It can have no effect" in staff.get(f"/plans/{ruled.pk}/rules/?show=attention").text
    assert f'href="/rules/{ruled.rules.last().pk}/' in staff.get(f"/plans/{ruled.pk}/readiness/").text


def test_a_rule_whose_professor_was_deleted_is_mended_and_never_widened(ruled, staff):
    address = f"/rules/{row_of(ruled, 'days').pk}/"
    opened_before = staff.get(address)
    delete_record(staff.user, ruled.professors.get(name="Ada"))
    assert send(staff, opened_before, number="2").status_code == 200
    assert "no longer has Ada" in send(staff, address, number="2").context["form"].errors["professors"][0]
    assert "no longer has Ada" in said(staff.post(f"{address}switch/", {"to": "on"}))
    assert rules_off(ruled) == {"days"}
    send(staff, address, professors=["Bo"])
    assert rules_off(ruled) == set()


def test_two_editors_of_one_rule_lose_nothing(ruled, staff):
    address = f"/rules/{row_of(ruled, 'days').pk}/"
    mine = staff.get(address)
    send(staff, address, weight="must")
    again = send(staff, mine, number="2")
    assert again.context["form"].conflict == [("Importance", "Important (8 points)", "Must")]
    send(staff, again)
    assert read_records(ruled).rules[0] == replace(RULES["days"], number=2, weight=None)


def test_the_sentence_follows_a_half_filled_form(ruled, staff):
    answer = staff.post(f"/plans/{ruled.pk}/rules/reading/?kind=max_days", {"professors": ["Ada", "Bo"], "number": "x"})
    assert answer.json() == {"reading": "Ada and Bo teach on at most ___"}
