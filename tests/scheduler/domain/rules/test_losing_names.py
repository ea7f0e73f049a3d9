"""A rule follows what it names, and is switched off rather than widened when that goes."""

from dataclasses import replace

import pytest

from scheduler.domain.errors import Invalid
from scheduler.domain.problems import read_records
from scheduler.domain.readiness import check_readiness
from scheduler.domain.records import delete_record, find_dependents, save_record
from scheduler.domain.rolling import roll_forward
from scheduler.domain.rules.reading import read_rule
from scheduler.models import Mention, Slot, Term
from solver import Meetings
from tests.rules import EARLY, RULES, row_of, rules_off


def edit(user, record, **values):
    for name, value in values.items():
        setattr(record, name, value)
    return save_record(user, record)


@pytest.mark.parametrize(
    ("relation", "which", "off"),
    [
        ("professors", {"name": "Ada"}, {"days"}),
        ("professors", {"name": "Bo"}, set()),
        ("courses", {"name": "LAB 1"}, {"order", "sinks"}),
        ("courses", {"name": "CS 1"}, {"order"}),
        ("sections", {"label": "2"}, {"order"}),
        ("rooms", {"name": "Hall"}, {"hall"}),
        ("rooms", {"name": "Wet lab"}, {"sinks"}),
        ("slots", {"meetings": str(EARLY)}, {"slot"}),
    ],
)
def test_a_delete_switches_off_what_it_said_it_would_and_reports_it(ruled, chair, relation, which, off):
    record = getattr(ruled, relation).get(**which)
    told = sum(each.total for each in find_dependents(record) if "switched off" in each.effect)
    delete_record(chair, record)
    assert rules_off(ruled) == off
    logged = [change for entry in ruled.log.filter(action="switched off") for change in entry.changes]
    found = [case for finding in check_readiness(ruled) if "switched off" in finding.title for case in finding.cases]
    assert told == len(logged) == len(found) == len(off)


def test_even_a_delete_that_no_page_makes_widens_nothing(ruled):
    ruled.professors.all().delete()
    ruled.courses.all().delete()
    assert read_records(ruled).rules == (RULES["hall"], RULES["slot"])


def test_rules_follow_renames_and_name_the_deleted_as_last_called(ruled, chair):
    ada = edit(chair, ruled.professors.get(name="Ada"), name="Ada King")
    edit(chair, ruled.courses.get(name="LAB 1"), name="LAB 9")
    days, _, order, *_ = read_records(ruled).rules
    assert (days.professors, order.classes) == (("Ada King",), ("LAB 9/2", "CS 1"))
    delete_record(chair, ada)
    edit(chair, ruled.professors.get(name="Bo"), name="Ada King")
    assert read_rule(row_of(ruled, "days")).loss == "The term no longer has Ada King."


def test_a_rule_waits_for_someone_who_has_left(ruled, chair):
    ada = edit(chair, ruled.professors.get(name="Ada"), active=False)
    assert rules_off(ruled) == {"days"}
    assert read_records(ruled).rules[0] == replace(RULES["both"], professors=("Bo",))
    edit(chair, ada, active=True)
    assert read_records(ruled).rules == tuple(RULES.values())
    assert [entry.action for entry in ruled.log.filter(subject="a rule")] == ["switched on again", "switched off"]


def test_a_feature_lasts_while_any_room_has_it(ruled, chair):
    hall = edit(chair, ruled.rooms.get(name="Hall"), features=["sinks"])
    assert [each for each in find_dependents(ruled.rooms.get(name="Wet lab")) if "Rules" in each.effect] == []
    delete_record(chair, ruled.rooms.get(name="Wet lab"))
    assert rules_off(ruled) == set()
    edit(chair, hall, features=[])
    assert rules_off(ruled) == {"sinks"}


def test_a_rule_follows_an_edited_slot_and_keeps_a_time_that_another_slot_has(ruled, chair):
    save_record(chair, Slot(plan=ruled, meetings=str(EARLY), credits=1))
    save_record(chair, row_of(ruled, "slot"), {"professors": ["Bo"]})
    edit(chair, ruled.slots.get(meetings=str(EARLY), credits=3), meetings="MWF 9:05-9:55")
    assert set(read_records(ruled).rules[-1].slots) == {EARLY, Meetings.parse("MWF 09:05-09:55")}


def test_a_rule_that_lost_its_names_is_not_saved_until_it_is_mended(ruled, chair):
    delete_record(chair, ruled.professors.get(name="Ada"))
    for lists in ({}, {"professors": []}, {"classes": ["CS 1"]}):
        with pytest.raises(Invalid) as refusal:
            save_record(chair, row_of(ruled, "days"), lists)
        assert "no longer has Ada" in refusal.value.fields["professors"][0]
    save_record(chair, row_of(ruled, "days"), {"professors": ["Bo"]})
    assert read_records(ruled).rules[0] == replace(RULES["days"], professors=("Bo",))


def test_rolling_forward_copies_rules_and_reports_those_left_with_nobody(ruled, chair):
    edit(chair, ruled.professors.get(name="Ada"), active=False)
    edit(chair, ruled.slots.get(meetings=str(EARLY)), active=False)
    edit(chair, row_of(ruled, "hall"), active=False)
    report, _ = roll_forward(chair, ruled, Term(name="Fall 2027"))
    assert report.copied["rules"] == len(RULES)
    assert rules_off(report.plan) == {"days", "slot"}
    assert read_records(report.plan).rules == read_records(ruled).rules
    assert ["Rules that are switched off", "Ada teaches on at most 3 days"] in [
        [text.partition(",")[0], what] for text, what in report.notes
    ]
    delete_record(chair, ruled)
    assert rules_off(report.plan) == {"days", "slot"}
    assert not Mention.objects.exclude(rule__plan=report.plan).exists()
