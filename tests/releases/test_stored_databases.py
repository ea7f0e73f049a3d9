"""The database of every release migrates whole, and all that it holds still reads as it did."""

import gzip
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection
from django.db.models import Value
from django.db.models.functions import Concat

from benchmarks.site.processes import clean_environment, run_python
from scheduler import models
from scheduler.domain.backups.copying import kept_models
from scheduler.domain.drafts import board_of, find_updates, undo_step, update_draft
from scheduler.domain.schedules import score_of
from tests.routes import list_routes
from tests.web import PASSWORD

STORED = sorted(Path(__file__).parent.glob("*.sql.gz"))


def read_tables(file):
    with closing(sqlite3.connect(file)) as database:
        database.row_factory = sqlite3.Row
        names = [row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE name LIKE 'scheduler%'")]
        tables = {model._meta.db_table for model in kept_models()} & {"auth_user", *names}
        return {name: list(map(dict, database.execute(f"SELECT * FROM {name} ORDER BY 1"))) for name in tables}


def database_url():
    """Of the tests' own database."""
    url = urlsplit(os.environ["DATABASE_URL"] or "sqlite:///")
    return f"{url.scheme}://{url.netloc}/{connection.settings_dict['NAME']}"


@pytest.fixture(params=STORED, ids=lambda path: path.name)
def stored(request, tmp_path):
    file = tmp_path / "coursewright.sqlite3"
    with closing(sqlite3.connect(file)) as database:
        database.executescript(gzip.decompress(request.param.read_bytes()).decode())
    return file


def test_migrating_keeps_every_stored_value(stored):
    before = read_tables(stored)
    assert [name for name, rows in before.items() if not rows] == []
    run_python("manage.py", "migrate", env=clean_environment(COURSEWRIGHT_DATA=stored.parent)).check_returncode()
    after = read_tables(stored)
    for name, rows in before.items():
        assert [{column: new[column] for column in rows[0]} for new in after[name]] == rows, name


@pytest.mark.django_db(transaction=True)
def test_everything_stored_still_opens(stored, client):
    settings = clean_environment(COURSEWRIGHT_DATA=stored.parent, DATABASE_URL=database_url())
    run_python("-m", "coursewright", "restore", stored, "--replace", env=settings).check_returncode()
    assert client.post("/sign-in/", {"username": "admin", "password": PASSWORD}).status_code == 302
    for schedule in models.Schedule.objects.all():
        assert (score_of(schedule).valid, score_of(schedule).penalty) == (schedule.valid, schedule.penalty)
    for route in list_routes():
        if route.model in (models.Plan, models.Run, models.Schedule, models.Upload):
            for row in route.model.objects.all():
                assert client.get(route.address({route.model: row})).status_code < 500, route.name
    assert b"BEGIN:VEVENT" in client.get(f"/calendars/{models.CalendarFeed.objects.get().token}.ics").content
    admin, draft = User.objects.get(username="admin"), models.Schedule.objects.get(state="draft")
    assert find_updates(draft.plan.published) == find_updates(draft) == []
    assert undo_step(admin, undo_step(admin, draft)).placements == draft.plan.published.placements


@pytest.mark.django_db
def test_there_is_a_stored_database_and_no_migration_is_missing():
    assert STORED
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


@pytest.mark.django_db(transaction=True)
def test_a_stored_draft_follows_records_that_are_renamed_after_the_upgrade(stored):
    settings = clean_environment(COURSEWRIGHT_DATA=stored.parent, DATABASE_URL=database_url())
    run_python("-m", "coursewright", "restore", stored, "--replace", env=settings).check_returncode()
    admin, draft = User.objects.get(username="admin"), models.Schedule.objects.get(state="draft")
    before = board_of(draft)
    draft.plan.courses.update(name=Concat("name", Value("X")), title="Changed as well")
    after = board_of(update_draft(admin, draft))
    assert after.schedule == {(f"{course}X", label): at for (course, label), at in before.schedule.items()}
    assert after.pins == {(f"{course}X", label): parts for (course, label), parts in before.pins.items()} != {}
