"""An import is worked out while others can still save, and never overwrites what they saved meanwhile."""

import pytest
from django.db import connection

import solver
from scheduler.domain.errors import Stale
from scheduler.domain.imports import change_choices, confirm_upload, confirming
from scheduler.domain.records import save_record
from scheduler.domain.schedules import score_of
from scheduler.models import Room
from tests.imports import EXPORTS, export, import_files, layout, preview_files


def after_each_preview(monkeypatch, meanwhile):
    real = confirming.preview_upload
    monkeypatch.setattr(confirming, "preview_upload", lambda *args: (real(*args), meanwhile())[0])


def test_nothing_is_held_while_it_is_worked_out_and_scored(transactional_db, admin, monkeypatch):
    held, score = [], solver.score
    after_each_preview(monkeypatch, lambda: held.append(connection.in_atomic_block))
    monkeypatch.setattr(solver, "score", lambda *args: (held.append(connection.in_atomic_block), score(*args))[1])
    assert import_files(admin, export()).schedule.valid
    assert set(held) == {False}


@pytest.mark.parametrize("edits", [1, confirming.TRIES])
def test_what_is_saved_meanwhile_is_kept(admin, monkeypatch, edits):
    plan = import_files(admin, export()).imported_into
    upload, preview = preview_files(admin, export(time=("9:00am", "8:00am")), plan)
    rooms = [Room(plan=plan, name=f"Attic {number}", seats=9) for number in range(edits)]
    after_each_preview(monkeypatch, lambda: rooms and save_record(admin, rooms.pop()))
    confirm_upload(admin, upload, preview.token)
    assert plan.rooms.filter(name__startswith="Attic").count() == edits
    assert plan.sections.filter(meetings="MWF 08:00-09:50").exists()


def test_choices_that_change_meanwhile_are_not_confirmed_unseen(admin, monkeypatch):
    upload, preview = preview_files(admin, export())
    after_each_preview(monkeypatch, lambda: change_choices(upload, subjects=["STAT"]))
    with pytest.raises(Stale):
        confirm_upload(admin, upload, preview.token)


@pytest.mark.parametrize("name", EXPORTS)
def test_the_score_worked_out_beforehand_is_that_of_the_stored_records(admin, name):
    schedule = import_files(admin, layout(name)).schedule
    assert (schedule.valid, schedule.penalty) == (score_of(schedule).valid, score_of(schedule).penalty)
