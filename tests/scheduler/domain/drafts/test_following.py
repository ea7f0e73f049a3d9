"""A draft follows each record by its row, whatever happens to its name."""

from dataclasses import replace

import pytest

from scheduler.domain import drafts, runs
from scheduler.domain.differences import differences_from_start
from scheduler.domain.drafts.moving import loose_moves
from scheduler.domain.problems import read_records
from scheduler.domain.schedules import placements_of
from scheduler.domain.snapshots import decode_placements
from scheduler.models import Identities
from solver import Pin
from termfiles import write_term
from tests.builders import at
from tests.drafts import NINE, NOON, TEN, A, B, C, make_draft, small_plan
from tests.imports import import_files

ART = ("Art", "1")


def adjusted(admin, draft):
    return drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R2")}), {A: Pin})


def rename(rows, old, new, **more):
    assert rows.filter(name=old).update(name=new, **more) == 1


def test_a_course_that_is_incompatible_with_itself(admin):
    plan = small_plan()
    plan.courses.get(name="A").incompatible.add(plan.courses.get(name="A"))
    draft = adjusted(admin, make_draft(admin, plan))
    rename(plan.courses, "A", "Art")
    board = drafts.board_of(drafts.update_draft(admin, draft))
    assert (board.schedule[ART], board.pins) == (at("Ann", TEN, "R2"), {ART: set(Pin)})


def test_everything_renamed_and_changed_at_once_and_then_undone(admin, draft):
    draft, plan = adjusted(admin, draft), draft.plan
    before = (draft.placements, draft.start)
    rename(plan.courses, "A", "Art", title="Drawing")
    rename(plan.professors, "Ann", "Anne", email="anne@example.edu")
    rename(plan.rooms, "R2", "Hall", seats=40)
    plan.sections.filter(course__name="Art").update(label="7", enrollment=5)
    draft = drafts.update_draft(admin, draft)
    board = drafts.board_of(draft)
    assert (board.schedule["Art", "7"], board.pins) == (at("Anne", TEN, "Hall"), {("Art", "7"): set(Pin)})
    assert [(each.key, each.parts) for each in differences_from_start(draft)] == [(("Art", "7"), ("time", "room"))]
    draft = drafts.undo_step(admin, draft)
    assert (draft.placements, draft.start) == before


def test_two_records_that_trade_names(admin, draft):
    draft = adjusted(admin, draft)
    for old, new in (("A", "spare"), ("B", "A"), ("spare", "B")):
        rename(draft.plan.courses, old, new)
    board = drafts.board_of(drafts.update_draft(admin, draft))
    assert (board.schedule[B], board.schedule[A]) == (at("Ann", TEN, "R2"), at("Ann", NINE, "R1"))
    assert board.pins == {B: set(Pin)}


def test_a_newcomer_who_is_just_like_someone_deleted_is_not_them(admin, draft):
    draft.plan.professors.filter(name="Bo").delete()
    draft.plan.professors.create(name="Cy", credit_target=3)
    assert placements_of(drafts.update_draft(admin, draft))[C] == at("", NINE, "R2")


def test_taking_the_name_of_someone_deleted_does_not_take_their_classes(admin, draft):
    draft.plan.professors.filter(name="Bo").delete()
    rename(draft.plan.professors, "Ann", "Bo")
    rows = placements_of(drafts.update_draft(admin, draft))
    assert (rows[A], rows[C]) == (at("Bo", NOON, "R1"), at("", NINE, "R2"))


def test_a_record_deleted_and_entered_again_is_followed_by_its_name(admin, draft):
    draft = adjusted(admin, draft)
    draft.plan.rooms.filter(name="R2").delete()
    draft.plan.rooms.create(name="R2", seats=50)
    assert placements_of(drafts.update_draft(admin, draft))[A] == at("Ann", TEN, "R2")


def test_a_rename_from_before_rows_were_kept_is_told_by_likeness(admin, draft):
    draft = adjusted(admin, draft)
    Identities.objects.all().delete()
    rename(draft.plan.courses, "A", "Art")
    rename(draft.plan.professors, "Ann", "Anne")
    assert placements_of(drafts.update_draft(admin, draft))[ART] == at("Anne", TEN, "R2")


def test_a_rename_made_in_the_terms_own_files_is_followed(admin, draft, tmp_path):
    draft, term = adjusted(admin, draft), read_records(draft.plan)
    courses = (replace(term.courses[0], name="Art"), *term.courses[1:])
    sections = (replace(term.sections[0], course="Art"), *term.sections[1:])
    write_term(replace(term, courses=courses, sections=sections), tmp_path / "term")
    import_files(admin, {file.name: file.read_bytes() for file in (tmp_path / "term").iterdir()}, draft.plan)
    assert drafts.board_of(drafts.update_draft(admin, draft)).pins == {ART: set(Pin)}


def test_moves_that_are_not_pinned_are_still_known_as_moves(admin, draft):
    draft = drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")})
    rename(draft.plan.courses, "A", "Art")
    rename(draft.plan.professors, "Ann", "Anne")
    draft = drafts.update_draft(admin, draft)
    assert loose_moves(draft, drafts.board_of(draft)) == {ART: {Pin.TIME}}


@pytest.mark.parametrize("state", ["draft", "source"])
def test_a_run_starts_from_a_schedule_made_under_the_old_names(admin, draft, state):
    rename(draft.plan.courses, "A", "Art")
    rename(draft.plan.professors, "Ann", "Anne")
    run = runs.start_run(admin, draft.plan, start=draft if state == "draft" else draft.draft.source)
    assert decode_placements(run.start)[ART] == at("Anne", NOON, "R1")
