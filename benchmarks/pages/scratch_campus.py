"""A campus in full use: every department published, then submitted again under a new policy, and a proposal."""

from datetime import date
from unittest.mock import patch

from django.contrib.auth.models import User

from benchmarks.pages.large_campus import campus_export
from benchmarks.pages.scratch import Site, put_to_use
from scheduler.domain.campus.following import ROWS
from scheduler.domain.drafts import open_draft
from scheduler.domain.imports import confirm_upload, start_upload
from scheduler.domain.publishing import submit_schedule
from scheduler.domain.reconciling import publish_campus, reconcile_next, start_campus_run
from scheduler.domain.records import save_record
from scheduler.domain.rolling import roll_campus
from scheduler.domain.timetable.public import switch_public_timetable
from scheduler.models import CampusRule, CampusRun, Deadlines, Term

_RUN_SECONDS = 3


def fill_campus(sections: int) -> Site:
    admin, files = User.objects.create_superuser("admin"), {"campus.csv": campus_export(sections)}
    first = confirm_upload(admin, start_upload(admin, files, campus=True)).imported_into
    assert first
    term = first.term
    publish_campus(admin, _propose(admin, term))
    save_record(admin, CampusRule(term=term, kind="max_starting", when="MTWRF 10:00-14:00", share=50, weight=5))
    save_record(admin, CampusRule(term=term, kind="avoid_times", when="W 08:00-09:00"))
    _propose(admin, term)
    Deadlines.objects.create(term=term, wishes=date(2020, 1, 1))
    switch_public_timetable(admin, term, True)
    start_upload(admin, files, campus=True)  # left at its preview
    return put_to_use(admin, term.plans.earliest("pk"), unjoined=_roll_unjoined(admin, term))


def _propose(admin: User, term: Term) -> CampusRun:
    for plan in term.plans.all():
        submit_schedule(admin, open_draft(admin, plan.schedules.latest("pk")))
    with patch("scheduler.domain.reconciling.starting.wake_workers"):  # this process does the run itself
        run = start_campus_run(admin, term, time_limit=_RUN_SECONDS)
    reconcile_next()
    return run


def _roll_unjoined(admin: User, source: Term) -> Term:
    """A later term whose departments have only their own records, so that all of them are still to be joined."""
    term = Term.objects.create(name="Fall 2027", starts_on=date(2027, 8, 23), ends_on=date(2027, 12, 10))
    roll_campus(admin, source, term)
    for model, row_model in ROWS.items():
        row_model.objects.filter(plan__term=term).update(joined_to=None)
        model.objects.filter(term=term).delete()
    return term
