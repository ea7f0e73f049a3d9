"""`coursewright backup` and `coursewright restore`."""

import json
import os
import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from benchmarks.site.processes import clean_environment, run_python
from benchmarks.site.services import Postgres
from scheduler.domain.backups import read_only_address
from scheduler.domain.backups.copying import kept_models

FILL = """
from scheduler.domain.runs import solve_next, start_run
from scheduler.models import Plan, Professor, Search
from django.contrib.auth.models import User
from django.db import transaction
with transaction.atomic():
    start_run(User.objects.get(), Plan.objects.get(pk=2), time_limit=0.5)
    solve_next()
    Search.objects.update(heard_at=None)  # SQLite's own clock writes fewer digits than Django
    Professor.objects.filter(pk=1).update(name="Zoë O'Neil 李; DROP", release_credits="0.125")
"""


@pytest.fixture
def postgres():
    with closing(Postgres()) as server:
        yield server


@pytest.fixture
def command(tmp_path):
    """Runs on the data folder ``tmp_path / "data"``, unless the settings name a database."""

    def run(*arguments, **settings):
        env = clean_environment(COURSEWRIGHT_DATA=tmp_path / "data", **settings)
        done = run_python(*(arguments if arguments[0] == "manage.py" else ("-m", "coursewright", *arguments)), env=env)
        return done.returncode, done.stdout + done.stderr

    return run


def rows_of(file):
    with closing(sqlite3.connect(file)) as data:
        data.row_factory = sqlite3.Row
        tables = (model._meta.db_table for model in kept_models())
        found = {name: list(map(dict, data.execute(f"SELECT * FROM {name} ORDER BY 1"))) for name in tables}
    for row in found["scheduler_identities"]:
        row["rows"] = json.loads(row["rows"])  # PostgreSQL puts an object's keys in an order of its own
    return found


def test_a_laptop_moves_to_postgresql_and_back_unchanged(command, demo_backup, postgres, tmp_path):
    assert command("restore", demo_backup[0])[0] == 0
    assert command("manage.py", "shell", "-c", FILL)[0] == 0
    assert command("backup", tmp_path / "laptop")[0] == 0
    assert command("restore", tmp_path / "laptop", DATABASE_URL=postgres.url)[0] == 0
    assert command("backup", tmp_path / "campus", DATABASE_URL=postgres.url)[0] == 0
    original = rows_of(tmp_path / "data" / "coursewright.sqlite3")
    assert len(original["scheduler_schedule"]) == 1
    assert rows_of(tmp_path / "campus") == original
    assert command("admin", "second", DATABASE_URL=postgres.url)[0] == 0  # new rows get new keys

    assert "already holds data" in command("restore", demo_backup[0], DATABASE_URL=postgres.url)[1]
    assert len(postgres.query("SELECT * FROM auth_user")) == 2
    assert command("restore", demo_backup[0], "--replace", DATABASE_URL=postgres.url)[0] == 0
    assert (len(postgres.query("SELECT * FROM auth_user")), postgres.query("SELECT * FROM scheduler_run")) == (1, [])


def test_nothing_is_overwritten_unasked(command, demo_backup, tmp_path):
    assert "no Coursewright data" in command("backup", tmp_path / "backup")[1]
    assert command("restore", demo_backup[0])[0] == 0
    (tmp_path / "backup").write_text("precious")
    assert command("backup", tmp_path / "backup")[0] == command("restore", demo_backup[0])[0] == 2
    assert (tmp_path / "backup").read_text() == "precious"
    assert command("backup", tmp_path / "backup", "--replace")[0] == 0
    assert rows_of(tmp_path / "backup") == rows_of(demo_backup[0])


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (None, "damaged"),
        ("DROP TABLE django_migrations", "not a Coursewright backup"),
        ("INSERT INTO django_migrations VALUES (999, 'scheduler', '9999_x', '2040-01-01 00:00:00')", "later release"),
        ("DELETE FROM scheduler_department", "FOREIGN KEY"),
    ],
)
def test_a_bad_backup_changes_nothing(command, demo_backup, tmp_path, damage, words):
    whole, bad, data = demo_backup[0].read_bytes(), tmp_path / "bad", tmp_path / "data" / "coursewright.sqlite3"
    bad.write_bytes(whole if damage else whole[: len(whole) // 2])
    data.parent.mkdir()
    data.write_bytes(whole)
    if damage:
        with closing(sqlite3.connect(bad)) as file:
            file.executescript(damage)
    status, said = command("restore", bad, "--replace")
    assert (status, words in said) == (2, True), said
    assert rows_of(data) == rows_of(demo_backup[0])


@pytest.mark.parametrize(
    "words", ["restore FILE --replace", "backup FILE --replace", "admin", "token admin", "serve --port 0"]
)
def test_no_command_takes_a_folder_and_then_uses_another_database(command, demo_backup, tmp_path, words):
    campus, file = tmp_path / "campus", tmp_path / "file"
    for each in (campus, file):
        each.write_bytes(demo_backup[0].read_bytes())
    with closing(sqlite3.connect(campus)) as data:
        data.executescript("UPDATE scheduler_term SET name = 'Precious ' || id")
    before = campus.read_bytes(), file.read_bytes()
    arguments = [file if word == "FILE" else word for word in words.split()]
    status, said = command(*arguments, "--data", tmp_path / "laptop", DATABASE_URL=f"sqlite:///{campus}")
    assert (status, "leave out --data" in said) == (2, True)
    assert (campus.read_bytes(), file.read_bytes()) == before
    assert not (tmp_path / "laptop").exists()


def test_a_windows_network_path_is_opened(tmp_path):
    """Outside Windows, two leading slashes lead to the root, so a local file stands in for one on a server."""
    file = tmp_path / "a ?#% é.sqlite3" if os.name == "posix" else tmp_path / "a #% é.sqlite3"
    with closing(sqlite3.connect(file)) as data:
        data.execute("PRAGMA user_version = 7")
    path = PureWindowsPath(f"/{file}") if os.name == "posix" else file
    with closing(sqlite3.connect(read_only_address(path), uri=True)) as data:
        assert data.execute("PRAGMA user_version").fetchone() == (7,)
    assert read_only_address(PureWindowsPath(r"\\files\share\a")) == "file:////files/share/a?mode=ro"
    assert read_only_address(PureWindowsPath(r"C:\a")) == "file:///C:/a?mode=ro"
