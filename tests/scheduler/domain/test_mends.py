from dataclasses import asdict, replace
from pathlib import Path

import pytest
from django.db import transaction

from scheduler.domain import drafts
from scheduler.domain.drafts.solving import why_not_taken
from scheduler.domain.errors import Invalid, Stale
from scheduler.domain.mends import make_mend, making, mends_of
from scheduler.domain.problems import build_problem
from scheduler.domain.records import save_record
from scheduler.domain.rolling import roll_forward
from scheduler.domain.runs import solve_next, start_run, stop_run
from scheduler.domain.schedules import placements_of
from scheduler.models import LogEntry, Schedule, Term
from solver import STAFF, BlockedTime, Keep, Meetings, Pin, Reason, Room, SectionKey
from solver.mends import Edit, EditKind, Mend, apply_edits
from termfiles.registrar.importing import read_import
from tests.builders import at, course, levels, problem, professor, section
from tests.drafts import A, B, make_draft, small_plan
from tests.imports import import_campus
from tests.mends import NINE, TEN, department, dismiss
from tests.web import make_plan, make_user

ONE = (SectionKey("MATH 201", "1"),)
EDITS = [
    Edit(EditKind.TEACH, "Cy", "MATH 201"),
    Edit(EditKind.STAFF, sections=ONE),
    Edit(EditKind.CANCEL, sections=ONE),
    Edit(EditKind.RAISE_TARGET, "Cy", value="6.5", detail="3"),
    Edit(EditKind.LOWER_TARGET, "Cy", value="0", detail="3"),
    Edit(EditKind.UNPIN, sections=(SectionKey("MATH 101", "1"),), value="time"),
    Edit(EditKind.PIN_TIME, sections=ONE, value="TR 18:00-19:15"),
    Edit(EditKind.PIN_ROOM, sections=ONE, value="R1"),
    Edit(EditKind.WISH, value="1"),
    Edit(EditKind.OVERLAP, course="MATH 101", value="MATH 202"),
    Edit(EditKind.NOT_TOGETHER, course="MATH 101", value="MATH 302"),
    Edit(EditKind.PROFESSOR_PART, "Ada", value="evening"),
    Edit(EditKind.PROFESSOR_HOURS, "Ada"),
    Edit(EditKind.COURSE_PART, course="MATH 101", value="evening"),
    Edit(EditKind.UNBLOCK, value="Chapel"),
    Edit(EditKind.SLOT, value="TR 18:00-19:15", detail="3"),
    Edit(EditKind.COURSE_SLOT, course="MATH 101", value="TR 18:00-19:15"),
    Edit(EditKind.CAP, value="9"),
    Edit(EditKind.TOLERANCE, value="3"),
]


def ended(run):
    solve_next()
    run.refresh_from_db()
    return run


def offering(user, plan, *mends):
    """A run that has these mends, without a search."""
    stop_run(user, run := start_run(user, plan, keep=Keep.MOST, tolerance=2, seed=7))
    run.refresh_from_db()
    run.reasons = [asdict(Reason("Impossible.", mends=tuple(Mend(edits) for edits in mends)))]
    run.save()
    run.refresh_from_db()
    return run


def test_a_leavers_sections_are_left_to_staff_whatever_the_musts_say(admin):
    dismiss(admin, plan := make_plan(department()), "Ada")
    run = ended(start_run(admin, plan, time_limit=30))
    number = [mend.edits[0].kind for mend in mends_of(run)].index(EditKind.STAFF) + 1
    again = ended(make_mend(admin, run, number))
    assert again.schedule.valid
    unstaffed = [str(key) for key, each in placements_of(again.schedule).items() if each.professors == (STAFF,)]
    assert unstaffed == ["MATH 201/1", "MATH 301/1"]
    assert LogEntry.objects.filter(action="changed", subject__contains="MATH 301/1").exists()


@pytest.mark.parametrize("rolled", [False, True])
def test_an_imports_safeguards_block_no_mend_then_or_a_term_later(admin, rolled):
    export = Path(__file__).parents[2] / "data/layouts/banner.csv"
    plan = make_plan(read_import({export.name: export.read_bytes()}).target.problem)
    assert plan.rules.filter(note="Staffed sections stay staffed", weight=None).exists()
    dismiss(admin, plan, "Gus van Gipur")
    plan = roll_forward(admin, plan, Term(name="Fall 2027"))[0].plan if rolled else plan
    run = ended(start_run(admin, plan, keep=Keep.NEEDED, time_limit=30))
    kinds = [{edit.kind for edit in mend.edits} for mend in mends_of(run)]
    assert EditKind.TEACH in kinds[0]
    assert ended(make_mend(admin, run, kinds.index({EditKind.STAFF}) + 1)).schedule.valid


def test_a_chair_is_offered_no_mend_that_only_the_registrar_could_make(admin):
    plan = import_campus(admin)["Computing"]
    chair = make_user("chair", plan)
    dismiss(chair, plan, "Alan Reed")  # which leaves Ada Byron, whose load is split
    run = ended(start_run(chair, plan, time_limit=30))
    assert mends_of(run)
    for number in range(len(mends_of(run))):
        with transaction.atomic():
            assert make_mend(chair, run, number + 1) != run
            transaction.set_rollback(True)


def test_no_mend_brings_back_a_slot_that_the_campus_has_retired(admin):
    sections = [section("A", "Ada", NINE), section("A", "Ada", label="2")]
    plan = make_plan(problem([professor("Ada", 6)], [course("A", "Ada")], sections, [NINE]))
    retired = {"meetings": TEN, "credits": 3, "active": False}
    plan.slots.create(**retired, joined_to=plan.term.campus_slots.create(**retired))
    mends = mends_of(ended(start_run(admin, plan, time_limit=30)))
    assert mends
    assert TEN not in {edit.value for mend in mends for edit in mend.edits}


def test_a_mend_says_a_third_of_a_credit_shortly():
    assert "1.33-credit" in str(Mend((Edit(EditKind.SLOT, value=NINE, detail="1.3333"),)))


def test_every_edit_does_to_the_records_what_it_did_when_tried(admin):
    assert {edit.kind for edit in EDITS} == set(EditKind) - {EditKind.ROOM}
    term, shut = department(), levels("--u")
    links = {"incompatible": ("MATH 202",), "take_together": ("MATH 302",), "time_slots": (Meetings.parse(NINE),)}
    term = replace(
        term.with_settings(max_at_once=5),
        professors=(replace(term.professors[0], levels=shut, unavailable=Meetings.parse(NINE)), *term.professors[1:]),
        courses=(replace(term.courses[0], levels=shut, **links), *term.courses[1:]),
        sections=(replace(term.sections[0], pinned=frozenset({Pin.TIME})), *term.sections[1:]),
        rooms=(Room("R1", 10),),
        blocked_times=(BlockedTime("Chapel", Meetings.parse("F 15:00-16:00")),),
    )
    plan = make_plan(term)
    for edit in sorted(EDITS, key=lambda each: each.kind == EditKind.CANCEL):
        before = build_problem(plan)
        stop_run(admin, make_mend(admin, offering(admin, plan, (edit,)), 1))
        plan.refresh_from_db()
        assert before != build_problem(plan) == apply_edits(before, [edit]), edit


def test_a_double_click_makes_one_run_with_the_same_options_and_no_second_mend_follows(admin):
    run = offering(admin, plan := make_plan(department()), (EDITS[0],), (EDITS[2],))
    again = make_mend(admin, run, 1)
    assert make_mend(admin, run, 1) == again
    assert (again.keep, again.seed, again.start_name, plan.runs.count()) == ("most", 7, run.start_name, 2)
    with pytest.raises(Stale, match="has changed since Run 1 tried these mends: course MATH 201 changed"):
        make_mend(admin, run, 2)
    with pytest.raises(Invalid, match="no mend 3"):
        make_mend(admin, run, 3)


def test_a_changed_wish_leaves_a_mend_good_and_a_changed_target_does_not(admin):
    run = offering(admin, plan := make_plan(department()), (EDITS[3],))
    cy = plan.professors.get(name="Cy")
    cy.credit_target = 4
    save_record(admin, cy)
    with pytest.raises(Stale, match=r"Nothing was changed.*professor Cy changed"):
        make_mend(admin, run, 1)
    cy.credit_target, cy.morning, cy.email = 3, "least", "cy@example.edu"
    save_record(admin, cy)
    assert make_mend(admin, run, 1).number == 2


def test_no_edit_is_kept_if_the_run_is_refused(admin, monkeypatch):
    run = offering(admin, plan := make_plan(department()), (EDITS[0], EDITS[3]))
    before = build_problem(plan)
    monkeypatch.setattr(making, "start_run", lambda *_, **__: (_ for _ in ()).throw(Stale("Busy.")))
    with pytest.raises(Stale):
        make_mend(admin, run, 1)
    assert build_problem(plan) == before


def test_a_drafts_own_pin_comes_off_and_the_rest_is_solved_again(admin):
    draft = drafts.move_sections(admin, make_draft(admin, plan := small_plan()), {A: at("Ann", NINE, "R1")})
    draft = drafts.pin_sections(admin, draft, {A: [Pin.TIME], B: [Pin.TIME]})
    before = build_problem(plan)
    run = ended(drafts.solve_rest(admin, draft, time_limit=30))
    assert "ways to mend" in why_not_taken(Schedule.objects.get(pk=draft.pk), drafts.awaited_run(draft))
    assert str(mends_of(run)[0]).startswith("Unpin the time of")
    again = make_mend(admin, run, 1)
    assert make_mend(admin, run, 1) == again
    assert ended(again).schedule.valid
    draft = drafts.take_result(admin, Schedule.objects.get(pk=draft.pk))
    assert (draft.valid, len(drafts.board_of(draft).pins), build_problem(plan)) == (True, 1, before)


def test_a_draft_whose_professor_left_is_mended_with_the_term(admin):
    draft = make_draft(admin, plan := make_plan(department()))
    dismiss(admin, plan, "Cy")
    run = ended(drafts.solve_rest(admin, drafts.update_draft(admin, draft), time_limit=30))
    ended(make_mend(admin, run, 1))
    draft = drafts.take_result(admin, Schedule.objects.get(pk=draft.pk))
    assert (draft.valid, drafts.find_updates(draft)) == (True, [])
