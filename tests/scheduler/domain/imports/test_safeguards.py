"""Proposed rules and pins, and parts, in a stored term."""

import pytest

import solver
from scheduler.domain.errors import Invalid
from scheduler.domain.exports.tables import Selection
from scheduler.domain.problems import build_problem
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.rolling import roll_forward
from scheduler.models import Section, Term
from termfiles.registrar.proposals.oddities import own_schedule
from termfiles.tables import csv_bytes
from tests.imports import WITH_LABS, export, import_files

NIGHT = "Fall 2026,105,CHEM 300,01,Night,LEC,4,Noa Vale,MW 19:00-20:15,Hall 2"
TOPICS = ((1, "Poisons", "Ada Byron"), (2, "Dyes", "Ben Marsh"))
EVENING = "Evening sections stay in the evening"


def files(*more):
    header, *rows = WITH_LABS
    return export((*rows, *more), header)


@pytest.fixture
def plan(admin):
    return import_files(admin, files()).imported_into


def rules(plan):
    problem = build_problem(plan)
    assert solver.score(problem, own_schedule(problem)).valid
    found = {rule.note: rule for rule in problem.rules}
    assert len(found) == len(problem.rules)
    return found


def test_importing_again_changes_nothing(admin, plan):
    assert EVENING in rules(plan)
    assert import_files(admin, files(), plan).outcome == []


def test_the_registrars_form_comes_back_with_no_change(admin):
    header, *rows = WITH_LABS
    topics = (f"Fall 2026,20{n},CHEM 150,{n},{title},LEC,4,{who},F 1{n}:00-1{n}:50,Hall 2" for n, title, who in TOPICS)
    described = [
        f"{row},North,Chemistry,90" if "Lab" in row else f"{row},South,Chemistry,90" for row in (*rows, *topics)
    ]
    done = import_files(admin, export(described, f"{header},Campus,Department,Room Capacity"))
    back = {"back.csv": csv_bytes(Selection([done.schedule], public=False).meetings())}
    assert done.imported_into.sections.filter(course__name="CHEM 150", pin_professor=True).count() == 2
    assert import_files(admin, back, done.imported_into).outcome == []


def test_an_untouched_rule_follows_the_export(admin, plan):
    before = plan.rules.count()
    import_files(admin, files(NIGHT), plan)
    assert (rules(plan)[EVENING].classes, plan.rules.count()) == (("CHEM 200/70", "CHEM 300"), before)


@pytest.mark.parametrize("change", [{"active": False}, {"weight": 7}, None])
def test_a_rule_that_was_changed_stays_as_it_was_left(admin, plan, change):
    row = plan.rules.filter(note=EVENING)
    row.update(**change) if change else row.delete()
    before = list(row.values())
    for more in ([NIGHT], []):
        import_files(admin, files(*more), plan)
        assert list(row.values()) == before


def test_what_the_preview_switched_off_stays_off(admin):
    plan = import_files(admin, files(), without=["times", "rooms"]).imported_into
    import_files(admin, files(NIGHT), plan)
    assert (EVENING in rules(plan), plan.sections.filter(pin_room=True).count()) == (False, 0)


def test_a_later_import_can_switch_them_off(admin, plan):
    assert plan.sections.filter(pin_room=True).exists()
    import_files(admin, files(), plan, without=["times", "rooms"])
    assert (EVENING in rules(plan), plan.sections.filter(pin_room=True).count()) == (False, 0)


def test_a_cancelled_section_stays_so_and_takes_its_lab_off_the_schedule(admin, plan):
    first = plan.sections.get(crn="101", part_of=None)
    first.cancelled = True
    save_record(admin, first)
    import_files(admin, files(NIGHT), plan)
    assert {str(each.key) for each in build_problem(plan).cancelled} == {"CHEM 110/01", "CHEM 110 lab/01"}
    assert rules(plan)


def test_parts_are_deleted_with_their_section(admin, plan):
    delete_record(admin, plan.sections.get(crn="101", part_of=None))
    assert not plan.sections.filter(crn="101").exists()
    assert rules(plan)


@pytest.mark.parametrize(
    ("name", "field", "other", "message"),
    [
        ("CHEM 200/01", "part_of", "CHEM 110 lab/01", "is itself a part"),
        ("CHEM 110/01", "part_of", "CHEM 200/01", "has a part of its own"),
        ("CHEM 110 lab/02", "cross_listed_with", "CHEM 110/01", "can't also be one class"),
    ],
)
def test_a_part_that_makes_no_sense_is_refused(admin, plan, name, field, other, message):
    sections = {str(each): each for each in plan.sections.all()}
    setattr(sections[name], field, sections[other])
    with pytest.raises(Invalid, match=message):
        save_record(admin, sections[name])


def test_parts_roll_forward_without_their_crns(admin, plan):
    later = roll_forward(admin, plan, Term(name="Spring 2027"))[0].plan
    lab = Section.objects.get(plan=later, course__name="CHEM 110 lab", label="02")
    assert (lab.part_of.plan, str(lab.part_of), lab.kind, lab.crn) == (later, "CHEM 110/02", "LAB", "")
    assert rules(later) == rules(plan)
