"""Every route of the product, with a row of each kind to aim it at."""

from datetime import date
from typing import NamedTuple

from django.urls import get_resolver, reverse

from scheduler import models
from scheduler.domain.imports import start_upload
from scheduler.domain.reconciling.stored import Particulars, encode
from scheduler.domain.runs import start_run, stop_run
from tests.imports import export
from tests.web import make_schedule, make_user


class Route(NamedTuple):
    name: str
    parameters: set
    model: type | None  # what its pk stands for

    def address(self, rows):
        values = {"format": "csv", "token": "unknown", "uidb64": "MA", "pk": rows[self.model].pk if self.model else 0}
        return reverse(self.name, kwargs={name: values[name] for name in self.parameters})


def list_routes(patterns=None):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(pattern, "url_patterns"):
            yield from list_routes(pattern.url_patterns)
        elif pattern.name != "api_unknown":  # it matches what nothing else does, and has no address of its own
            view = pattern.callback
            model = getattr(view, "guards", None) or getattr(getattr(view, "cls", None), "model", None)
            parameters = set(pattern.pattern.regex.groupindex)
            yield Route(pattern.name, parameters, model if "pk" in parameters else None)


def make_rows(plan, state=models.Schedule.State.PUBLISHED):
    """By model. ``plan`` has records of every kind."""
    term, author = plan.term, make_user("admin", name="author")
    term.starts_on, term.ends_on = date(2027, 1, 11), date(2027, 4, 30)
    term.save()
    run = start_run(author, plan)
    stop_run(author, run)
    campus_run = term.campus_runs.create(
        number=1, state="stopped", change_professors=False, time_limit=1, ground="{}", heard_at=run.created_at
    )
    particulars = encode(Particulars(plan.department.name, {}, {}))
    rows = [
        campus_run,
        campus_run.parts.create(plan=plan, fixed=False, snapshot=run.snapshot, particulars=particulars),
        *(plan, term, plan.department, author, run, make_schedule(plan, state=state)),
        term.holidays.create(name="Break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19)),
        *(getattr(plan, name).first() for name in ("professors", "courses", "sections", "slots", "rooms")),
        plan.blocked_times.first(),
        plan.rules.first(),
        term.campus_rooms.create(name="Great Hall", seats=300),
        term.campus_slots.create(meetings="U 09:00-09:50", credits=1),
        term.campus_rules.create(kind="max_at_once", number=900),
        term.campus_rolls.create(source_name="Fall 2026"),
        term.people.create(name="Visiting Fellow"),
        start_upload(author, export(), plan),
    ]
    return {type(row): row for row in rows}
