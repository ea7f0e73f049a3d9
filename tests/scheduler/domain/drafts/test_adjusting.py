import pytest

from scheduler.domain import drafts
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.publishing import publish_schedule
from scheduler.domain.schedules import placements_of, problem_of, save_schedule
from scheduler.models import Schedule
from solver import Pin, SectionKey
from tests.builders import at
from tests.drafts import NINE, NOON, TEN, A, B, C, make_draft, neighbour


def test_opening_twice_gives_one_draft_until_it_is_changed(admin, draft):
    source = draft.draft.source
    assert drafts.open_draft(admin, source) == drafts.open_draft(admin, draft) == draft
    drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")})
    assert drafts.open_draft(admin, source).name == "Draft 2"
    assert Schedule.objects.get(pk=source.pk).penalty == 10


def test_a_move_is_scored_and_logged(admin, draft):
    draft = drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")})
    assert (draft.valid, draft.penalty) == (True, 0)
    assert draft.plan.log.first().changes == [["A/1 time", NOON, TEN]]


@pytest.mark.parametrize(
    "placement", [at("Ann", NINE, "R1"), at("Bo", NOON, "R1"), at("Ann", "S 07:00-08:00", "R1"), at()]
)
def test_a_move_may_break_a_rule(admin, draft, placement):
    assert not drafts.move_sections(admin, draft, {A: placement}).valid


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({SectionKey("Z", "9"): at()}, "no section Z/9"),
        ({A: at("Zed", NOON, "R1")}, "Zed is not among"),
        ({A: at("Ann", NOON, "Attic")}, "Attic is not among"),
        ({A: at("Ann Bo", NOON, "R1")}, "set under Sections"),
        ({A: at("Ann", "none", "R1")}, "set under Sections"),
        ({A: at("Ann", NOON, "R1")}, "already"),
    ],
)
def test_a_refused_move_changes_nothing(admin, draft, rows, message):
    with pytest.raises(Refused, match=message):
        drafts.move_sections(admin, draft, rows)
    assert Schedule.objects.get(pk=draft.pk).revision == draft.revision


def test_a_stale_page_cannot_overwrite(admin, draft):
    drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")})
    with pytest.raises(Stale):
        drafts.move_sections(admin, draft, {A: at("Ann", NINE, "R1")})
    with pytest.raises(Stale):
        drafts.delete_schedule(admin, draft)
    assert placements_of(Schedule.objects.get(pk=draft.pk))[A] == at("Ann", TEN, "R1")


def test_undo_and_redo_cover_moves_and_pins_and_a_new_step_ends_redo(admin, draft):
    first = draft.placements
    draft = drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")}), {A: [Pin.TIME]})
    last = draft.placements
    draft = drafts.undo_step(admin, drafts.undo_step(admin, draft))
    assert (draft.placements, draft.penalty, drafts.board_of(draft).pins) == (first, 10, {})
    with pytest.raises(Refused, match="nothing to undo"):
        drafts.undo_step(admin, draft)
    draft = drafts.redo_step(admin, drafts.redo_step(admin, draft))
    assert (draft.placements, drafts.board_of(draft).pins) == (last, {A: {Pin.TIME}})
    draft = drafts.pin_sections(admin, drafts.undo_step(admin, draft), {B: Pin})
    with pytest.raises(Refused, match="nothing to redo"):
        drafts.redo_step(admin, draft)


def test_a_pin_holds_until_it_is_removed_and_excuses_nothing(admin, draft):
    draft = drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", NINE, "R1")}), {A: Pin, B: Pin})
    assert not draft.valid
    with pytest.raises(Refused, match="Unpin it first"):
        drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")})
    draft = drafts.pin_sections(admin, draft, {A: [Pin.TIME]}, pinned=False)
    assert drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")}).valid


def test_cross_listed_sections_move_together(admin, full_plan):
    draft = make_draft(admin, full_plan)
    klass = next(k for k in drafts.board_of(draft).term.own_classes if len(k.keys) > 1 and k.fixed == at())
    draft = drafts.move_sections(admin, draft, {klass.keys[1]: at("", TEN)})
    assert {placements_of(draft)[key] for key in klass.keys} == {at("", TEN)}


def test_updating_keeps_moves_and_pins_and_can_be_undone(admin, draft):
    draft = drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R1")}), {A: Pin, C: Pin})
    before, plan = (draft.placements, draft.snapshot_id), draft.plan
    assert drafts.find_updates(draft) == []
    plan.sections.filter(course__name="B").update(label="2")
    plan.professors.filter(name="Bo").update(active=False)
    assert drafts.find_updates(draft) == [
        "section B/2 added",
        "section B/1 removed",
        "course C changed",
        "professor Bo removed",
    ]
    draft = drafts.update_draft(admin, draft)
    assert placements_of(draft) == {A: at("Ann", TEN, "R1"), ("B", "2"): at("Ann", NINE, "R1"), C: at("", NINE, "R2")}
    assert drafts.board_of(draft).pins == {A: set(Pin), C: {Pin.TIME, Pin.ROOM}}
    with pytest.raises(Refused, match="already up to date"):
        drafts.update_draft(admin, draft)
    draft = drafts.undo_step(admin, draft)
    assert (draft.placements, draft.snapshot_id) == before


def test_updating_follows_renamed_records(admin, draft):
    draft = drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", TEN, "R2")}), {A: Pin})
    draft.plan.professors.filter(name="Ann").update(name="Anne")
    draft.plan.rooms.filter(name="R2").update(name="Hall")
    draft = drafts.update_draft(admin, draft)
    draft.plan.courses.filter(name="A").update(name="Art")
    board = drafts.board_of(drafts.update_draft(admin, draft))
    assert (board.schedule["Art", "1"], board.pins) == (at("Anne", TEN, "Hall"), {("Art", "1"): set(Pin)})


def test_another_department_publishing_is_an_update(admin, draft):
    publish_schedule(admin, make_draft(admin, neighbour()))
    assert drafts.find_updates(draft) == ["classes published by Physics changed"]
    assert not drafts.update_draft(admin, draft).valid


def test_a_runs_own_tolerance_is_no_update(admin, draft):
    problem = problem_of(draft).with_settings(tolerance=3)
    result = save_schedule(admin, draft.plan, "Run 1", Schedule.State.RESULT, problem, problem.given)
    assert drafts.find_updates(result) == drafts.find_updates(drafts.open_draft(admin, result)) == []


def test_renaming_and_deleting(admin, draft):
    assert drafts.rename_schedule(admin, draft, "  Plan  B ").name == "Plan B"
    with pytest.raises(Invalid):
        drafts.rename_schedule(admin, draft, " ")
    drafts.delete_schedule(admin, draft.draft.source)
    drafts.delete_schedule(admin, drafts.pin_sections(admin, draft, {A: Pin}))
    assert not Schedule.objects.exists()
