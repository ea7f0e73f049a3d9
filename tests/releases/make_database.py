"""Store this release's database, with a row in every table: ``python -m tests.releases.make_database``."""

import gzip
import os
import sqlite3
import tomllib
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import django

HERE = Path(__file__).parent


def fill():
    import solver
    import termfiles
    from scheduler.domain import drafts, imports, publishing, runs
    from scheduler.domain.accounts.tokens import create_token
    from scheduler.domain.exports.feeds import open_feed
    from scheduler.domain.preference_links import open_links
    from scheduler.domain.records.groups import make_incompatible
    from scheduler.domain.rolling import roll_forward
    from scheduler.domain.schedules import placements_of
    from scheduler.domain.timetable.public import switch_public_timetable
    from scheduler.models import Deadlines, Term
    from tests.campuses import reconciled
    from tests.imports import campus_export, export, import_files
    from tests.web import DEMO, make_plan, make_schedule, make_user

    def solved(run):
        runs.solve_next()
        run.refresh_from_db()
        return run.schedule

    admin, dates = make_user("admin"), {"starts_on": date(2027, 1, 11), "ends_on": date(2027, 4, 30)}
    plan = make_plan(termfiles.read_term(DEMO / "sciences-department"), "Sciences", **dates)
    plan.term.holidays.create(name="Break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19))
    chair = make_user("chair", plan)
    create_token(chair, "Nightly export")
    open_links(chair, plan, plan.professors.all()[:1], date.today() + timedelta(7))
    plan.letters.create(topic="reminder", to="chair@example.edu", subject="Reminder", body="Soon.", state="sent")
    plan.term.campus_rules.create(kind="max_days", number=5, weight=1).mentions.create(
        part="professors", text="*", literal=True
    )
    Deadlines.objects.create(term=plan.term, submission="2026-10-30")
    plan.term.campus_rolls.create(source_name="Spring 2026")
    open_feed(chair, plan.professors.first())

    first = drafts.open_draft(chair, solved(runs.start_run(chair, plan, time_limit=4, offer_alternatives=True)))
    draft = drafts.open_draft(chair, publishing.publish_schedule(admin, publishing.submit_schedule(chair, first)))
    key, placement = next(iter(placements_of(draft).items()))
    moved = solver.Placement(placement.professors, solver.Meetings.parse("U 09:00-11:30"), placement.room)
    draft = drafts.pin_sections(chair, drafts.move_sections(chair, draft, {key: moved}), {key: [solver.Pin.TIME]})
    solved(drafts.solve_rest(chair, draft, time_limit=2))

    other = make_plan(termfiles.read_term(DEMO / "math-cs-department"), "Computing")
    make_incompatible(chair, plan, [plan.courses.first(), other.courses.last()])
    publishing.submit_schedule(admin, drafts.open_draft(admin, make_schedule(other)))
    reconciled(admin, plan.term, time_limit=2)
    switch_public_timetable(admin, plan.term, True)
    roll_forward(chair, plan, Term(name="Fall 2027"))
    import_files(admin, export(), department=None, department_name="Mathematics")
    import_files(admin, campus_export(term=("Fall 2026", "Fall 2025"), year=("2026-", "2025-")), campus=True)
    imports.start_upload(chair, export(), plan)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command
    from django.db import connection, transaction

    call_command("migrate", verbosity=0)
    with transaction.atomic():  # so that the built-in runner is not woken before this has solved the runs itself
        fill()
    version = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text())["project"]["version"]
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as database:
        (HERE / f"{version}.sql.gz").write_bytes(gzip.compress("\n".join(database.iterdump()).encode(), mtime=0))
