"""An export laid over a term that people have worked on."""

from decimal import Decimal

import pytest

import solver
from scheduler.domain.problems import build_problem
from scheduler.domain.records import read_related, save_record
from scheduler.domain.rolling import roll_forward
from scheduler.models import Professor, Schedule, Section, Term
from termfiles.registrar.proposals.oddities import own_schedule
from tests.imports import ROWS, export, import_files, preview_files
from tests.web import make_plan, make_schedule

MOVED = ("MATH,140,001,3,Ada Byron,11,MWF,9:00am,9:50am", "MATH,140,001,3,Ada Byron,11,MWF,8:00am,8:50am")


@pytest.fixture
def plan(admin):
    return import_files(admin, export()).imported_into


def edit(rows, name, related=None, **values):
    row = rows.get(name=name)
    for field, value in values.items():
        setattr(row, field, value)
    return save_record("someone", row, related)


def score(plan):
    plan.refresh_from_db()
    problem = build_problem(plan)
    return solver.score(problem, own_schedule(problem))


def test_ids_dates_and_habits_are_stored(plan):
    ada = plan.professors.get(name="Ada Byron")
    assert (ada.campus_id, ada.credit_target, ada.morning, ada.levels_suggested) == ("11", 9, "highest", True)
    assert (str(plan.term), str(plan.term.starts_on), str(plan.term.ends_on)) == (
        "Fall 2026",
        "2026-08-24",
        "2026-12-11",
    )
    assert plan.schedules.get().state == Schedule.State.IMPORTED


def test_a_change_is_shown_from_what_to_what(admin, plan):
    _, preview = preview_files(admin, export(moved=MOVED), plan)
    (change,) = (each for each in preview.target.changes if each.kind == "section")
    assert (change.name, change.values) == ("MATH 140/001", (("time", "MWF 09:00-09:50", "MWF 08:00-08:50"),))


def test_what_was_entered_by_hand_survives_and_the_term_still_solves(admin, plan):
    course = plan.courses.get
    edit(plan.professors, "Ada Byron", credit_target=3, email="ada@example.edu", morning="least", evening="highest")
    edit(plan.courses, "MATH 220", {"incompatible": [course(name="MATH 230")], "professors": plan.professors.all()})
    edit(plan.rooms, "Hall 1", seats=77)
    plan.tolerance, plan.weights = Decimal(2), {"S6": 40}
    save_record(admin, plan)
    assert import_files(admin, export(), plan).outcome == []
    import_files(admin, export(moved=MOVED), plan)
    ada, scored = plan.professors.get(name="Ada Byron"), score(plan)
    assert (ada.credit_target, ada.email, ada.morning, ada.levels_suggested) == (3, "ada@example.edu", "least", False)
    related = read_related(course(name="MATH 220"))
    assert (list(map(str, related["incompatible"])), len(related["professors"])) == (["MATH 230"], 2)
    assert (plan.rooms.get(name="Hall 1").seats, plan.tolerance, plan.weights) == (77, 2, {"S6": 40})
    assert (scored.valid, [each.rule for each in scored.exceptions], ada.tolerance) == (True, ["H1"], 6)
    assert import_files(admin, export(moved=MOVED), plan).outcome == []


def test_conflicts_can_be_left_for_a_run_to_mend(admin, plan):
    edit(plan.courses, "MATH 220", {"incompatible": [plan.courses.get(name="MATH 230")]})
    import_files(admin, export(moved=MOVED), plan, excuse_conflicts=False)
    assert (score(plan).counts["H1"], plan.sections.filter(pin_time=True).count()) == (1, 0)


def test_a_proposed_target_follows_the_next_export_and_a_cancelled_section_goes(admin, plan):
    Section.objects.create(plan=plan, course=plan.courses.get(name="MATH 140"), label="by hand")
    import_files(admin, export(ROWS[1:]), plan)
    assert sorted(plan.sections.filter(course__name="MATH 140").values_list("label", flat=True)) == ["002", "by hand"]
    assert plan.professors.get(name="Ada Byron").credit_target == 6


def test_unlisted_sections_can_be_kept(admin, plan):
    import_files(admin, export(ROWS[1:]), plan, remove_unlisted=False)
    assert (plan.sections.count(), score(plan).valid) == (5, True)


def test_subjects_imported_one_at_a_time_add_up(admin):
    plan = import_files(admin, export(), subjects=["MATH"]).imported_into
    import_files(admin, export(), plan, subjects=["STAT"])
    assert (plan.sections.count(), plan.professors.get(name="Emmy Noether").credit_target) == (5, 6)
    assert score(plan).valid
    assert import_files(admin, export(), plan, subjects=["STAT"]).outcome == []


def test_a_campus_id_outranks_a_new_spelling(admin, plan):
    assert import_files(admin, export(name=("Ada Byron", "Ada Lovelace")), plan).outcome == []


def test_an_export_without_rooms_leaves_them(admin, plan):
    assert import_files(admin, export(one=("Hall 1", ""), two=("Hall 2", "")), plan).outcome == []


def test_someone_who_left_is_not_brought_back(admin, plan):
    edit(plan.professors, "Emmy Noether", active=False)
    _, preview = preview_files(admin, export(), plan)
    assert "Emmy Noether is marked as having left" in preview.target.doubts[0]
    import_files(admin, export(moved=MOVED), plan)
    assert not Professor.objects.get(name="Emmy Noether").active


def test_staff_is_kept_where_the_settings_allow_none(admin, plan):
    plan.refresh_from_db()
    from_hand = make_plan(build_problem(plan), "Other", plan.term.name)
    import_files(admin, export(nobody=("230,001,3,Emmy Noether,12", "230,001,3,Staff,")), from_hand)
    assert (score(from_hand).valid, from_hand.allow_staff) == (True, False)


def test_a_clash_with_what_another_department_published_is_an_exception(admin, plan):
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    other = make_plan(department="Physics", term=plan.term.name)
    import_files(admin, export(ROWS[:1], subject=("MATH", "PHYS")), other)
    assert score(other).valid
    assert "H2" in {each.rule for each in score(other).exceptions}


def test_proposed_targets_still_follow_the_export_after_a_roll_forward(admin, plan):
    spring = roll_forward(admin, plan, Term(name="Spring 2027"))[0].plan
    edit(spring.professors, "Emmy Noether", credit_target=12, tolerance=1)
    import_files(admin, export(ROWS[1:], name=("Fall 2026", "Spring 2027"), year=("2026-", "2027-")), spring)
    assert list(spring.professors.values_list("credit_target", "tolerance")) == [(6, None), (12, 6)]
    assert score(spring).valid


def test_a_cross_listing_ends_when_the_export_parts_its_sections(admin):
    twin = ROWS[0].replace("MATH", "STAT")
    plan = import_files(admin, export((*ROWS, twin))).imported_into
    assert plan.sections.exclude(cross_listed_with=None).count() == 1
    import_files(admin, export((*ROWS, twin.replace("Ada Byron,11", "Staff,"))), plan)
    assert (plan.sections.exclude(cross_listed_with=None).count(), score(plan).valid) == (0, True)
