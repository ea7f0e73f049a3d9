import pytest

from scheduler.domain import drafts
from scheduler.domain.drafts.solving import why_not_taken
from scheduler.domain.errors import Refused
from scheduler.domain.publishing import publish_schedule
from scheduler.domain.runs import solve_next
from scheduler.domain.schedules import placements_of
from scheduler.models import Schedule
from solver import Pin
from tests.builders import at
from tests.drafts import NINE, NOON, A, B


def solved(user, draft, **options):
    drafts.solve_rest(user, draft, time_limit=1, **options)
    solve_next()
    return Schedule.objects.get(pk=draft.pk)


def test_the_rest_makes_way_for_a_move_and_comes_back_as_a_step(admin, draft):
    draft = solved(admin, drafts.move_sections(admin, draft, {A: at("Ann", NINE, "R1")}), pin_moves=True)
    assert (draft.valid, why_not_taken(draft, drafts.awaited_run(draft))) == (False, "")
    draft = drafts.take_result(admin, draft)
    assert draft.valid
    assert str(placements_of(draft)[A].meetings) == NINE
    assert (drafts.board_of(draft).pins, drafts.awaited_run(draft)) == ({A: {Pin.TIME}}, None)
    with pytest.raises(Refused, match="no result waiting"):
        drafts.take_result(admin, draft)
    assert not drafts.undo_step(admin, draft).valid


def test_newer_work_holds_the_result_back_and_newer_pins_outlast_it(admin, draft):
    draft = drafts.pin_sections(admin, solved(admin, draft), {A: [Pin.TIME]})
    awaited = drafts.awaited_run(draft)
    assert str(placements_of(awaited.run.schedule)[A].meetings) != NOON
    assert "changed since" in why_not_taken(draft, awaited)
    assert str(placements_of(drafts.take_result(admin, draft))[A].meetings) == NOON


def test_one_run_at_a_time_and_dismissing_stops_it(admin, draft):
    run = drafts.solve_rest(admin, draft)
    draft.refresh_from_db()
    with pytest.raises(Refused, match="still solving"):
        drafts.solve_rest(admin, draft)
    drafts.dismiss_run(admin, draft)
    run.refresh_from_db()
    assert (run.state, drafts.awaited_run(draft)) == ("stopped", None)


def test_a_pinned_clash_cannot_be_published_by_way_of_its_run(admin, draft):
    draft = drafts.pin_sections(admin, drafts.move_sections(admin, draft, {A: at("Ann", NINE, "R1")}), {A: Pin, B: Pin})
    draft = solved(admin, draft)
    result = drafts.awaited_run(draft).run.schedule
    assert result.valid
    drafts.delete_schedule(admin, draft)
    again = drafts.open_draft(admin, result)
    assert set(drafts.board_of(again).pins) == {A, B}
    with pytest.raises(Refused, match="Ann teaches A/1 and B/1 at the same time"):
        publish_schedule(admin, again)
