"""The campus's rules: in departments' problems, in the campus run, and as figures."""

from dataclasses import replace

import pytest

import solver
from scheduler.domain.errors import Invalid
from scheduler.domain.policy.applying import rules_across
from scheduler.domain.policy.reading import read_policy
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.progress.overview import survey_term
from scheduler.domain.publishing import check_schedule
from scheduler.domain.readiness import check_readiness
from scheduler.domain.reconciling import publish_campus
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.schedules import placements_of
from scheduler.domain.storing import store_problem
from scheduler.models import Department, Plan, Rule, Schedule
from solver.faults import find_faults
from tests.campuses import reconciled, rivals, submit
from tests.drafts import NINE
from tests.policy import set_policy, term_of
from tests.web import make_plan, make_schedule

CAP = {"when": "MTWRF 09:00-10:00", "share": 25}


def policy_of(plan):
    problem = build_problem(plan)
    assert not find_faults(problem)
    return [rule for rule in problem.rules if rule.campus]


def figures(plans, rule):
    return {each.department.name: found.get(rule.pk) for each, found in survey_term(term_of(plans)).rows}


def test_a_rule_follows_the_departments_own_and_is_no_part_of_its_records(admin, plans):
    maths = plans["Mathematics"]
    set_policy(plans, "max_starting", **CAP)
    save_record(admin, Rule(plan=maths, kind="max_at_once", number=3))
    own = read_records(maths)
    assert [(rule.kind, rule.campus) for rule in build_problem(maths).rules][-2:] == [
        ("max_at_once", False),
        ("max_starting", True),
    ]
    assert not any(rule.campus for rule in own.rules)
    store_problem(maths, replace(own, rules=()))
    assert len(policy_of(maths)) == 1
    assert any("campus policy" in each.text for each in check_schedule(maths.schedules.first()).exceptions)


def test_a_later_department_gets_only_the_rules_for_every_department(plans):
    set_policy(plans, "max_starting", **CAP)
    set_policy(plans, "max_at_once", number=9, departments=["Chemistry"])
    later = make_plan(read_records(plans["Chemistry"]), department="Physics", term="Fall 2026")
    assert [len(policy_of(plan)) for plan in (later, plans["Chemistry"])] == [1, 2]


def test_a_rule_keeps_only_the_names_that_a_department_has_and_never_widens(plans):
    set_policy(plans, "avoid_rooms", rooms=["Cedar Lab 2", "Birch 7"])
    set_policy(plans, "avoid_times", classes=["CS 101"], when="F")
    set_policy(plans, "max_days", professors=["Rosa Finch"], number=5)
    assert policy_of(plans["Mathematics"]) == []
    assert [(r.rooms, r.classes) for r in policy_of(plans["Computing"])] == [(("Birch 7",), ()), ((), ("CS 101",))]
    assert [r.rooms or r.professors for r in policy_of(plans["Chemistry"])] == [("Cedar Lab 2",), ("Rosa Finch",)]


def test_a_rule_whose_department_or_course_is_deleted_is_off_until_it_is_mended(admin, plans):
    spare = Department.objects.create(name="Spare")
    orphan = set_policy(plans, "max_at_once", number=1, departments=["Spare"])
    set_policy(plans, "avoid_times", classes=["CS 101"], when="F")
    delete_record(admin, spare)
    delete_record(admin, plans["Computing"].courses.get(name="CS 101"))
    assert policy_of(plans["Computing"]) == []
    losses = [each.loss for each in read_policy(orphan.term_id)]
    assert losses == ["The campus no longer has Spare.", "The term no longer has CS 101."]
    with pytest.raises(Invalid, match="no longer has Spare"):
        save_record(admin, orphan)


@pytest.mark.parametrize(
    ("values", "field"),
    [({"departments": ["Nowhere"]}, "departments"), ({"classes": ["CS 999"]}, "classes"), ({}, "kind")],
)
def test_unknown_names_and_twins_are_refused(plans, values, field):
    set_policy(plans, "max_at_once", number=4)
    with pytest.raises(Invalid) as refusal:
        set_policy(plans, "max_at_once", number=4, **values)
    assert list(refusal.value.fields) == [field]


def test_a_department_keeps_clear_of_the_published_classes_of_courses_taken_together(plans):
    maths, chemistry = plans["Mathematics"], plans["Chemistry"]
    rule = set_policy(plans, "taken_together", classes=["MATH 220", "CS 340", "CHEM 200"])
    assert policy_of(chemistry) == policy_of(maths) == []
    assert not [each for each in check_readiness(chemistry) if each.blocks]
    make_schedule(plans["Computing"], state=Schedule.State.PUBLISHED)
    problem = build_problem(chemistry)
    assert problem.rules[-1].classes == ("CS 340", "CHEM 200")
    assert solver.score(problem, problem.given).rule_counts[-1] == 1
    assert [each.classes for each in rules_across(maths.term)] == [("MATH 220", "CS 340", "CHEM 200")]
    assert {name: each.broken for name, each in figures(plans, rule).items()} == {
        "Chemistry": 1,
        "Computing": 1,
        "Mathematics": 0,
    }


@pytest.mark.parametrize(("chosen", "clashes"), [("Computing", 1), ("Mathematics", 0)])
def test_courses_of_one_name_are_told_apart(plans, chosen, clashes):
    plans["Computing"].courses.filter(name="CS 340").update(name="STAT 200")
    for name in ("Computing", "Mathematics"):
        make_schedule(plans[name], state=Schedule.State.PUBLISHED)
    with pytest.raises(Invalid, match="The nearest is STAT 200 "):
        set_policy(plans, "taken_together", classes=["CHEM 200", "STAT 200"])
    rule = set_policy(plans, "taken_together", classes=["CHEM 200", f"STAT 200 ({chosen})"])
    problem = build_problem(plans["Chemistry"])
    assert solver.score(problem, problem.given).rule_counts[-1] == clashes
    assert figures(plans, rule)["Chemistry"].broken == clashes
    assert figures(plans, rule)["Mathematics" if clashes else "Computing"] is None


def test_figures_come_from_the_published_schedule_before_a_later_one(plans):
    maths, rule = plans["Mathematics"], set_policy(plans, "max_starting", **CAP)
    figure = figures(plans, rule)["Mathematics"]
    assert (figure.classes, figure.out_of, figure.share, figure.broken) == (2, 5, 40, 1)
    late = {
        key: replace(at, meetings=solver.Meetings.parse("MWF 13:00-13:50")) if key.course == "MATH 140" else at
        for key, at in build_problem(maths).given.items()
    }
    make_schedule(maths, late, Schedule.State.PUBLISHED)
    make_schedule(maths)
    assert figures(plans, rule)["Mathematics"].share == 20


def test_a_campus_run_keeps_the_policy_within_departments_and_across_them(admin):
    plans = dict(zip(("Mathematics", "Physics"), rivals(), strict=True))
    for plan in plans.values():
        submit(admin, plan)
    set_policy(plans, "taken_together", classes=["MATH 2", "PHYS 2"])
    set_policy(plans, "avoid_times", when=str(NINE), departments=["Physics"])
    run = reconciled(admin, term_of(plans))
    publish_campus(admin, run)
    times = {
        str(key.course): at.meetings for plan in Plan.objects.all() for key, at in placements_of(plan.published).items()
    }
    assert times["MATH 2"] != times["PHYS 2"]
    assert str(NINE) not in (str(times["PHYS 1"]), str(times["PHYS 2"]))
