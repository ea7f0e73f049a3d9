"""One schedule, or all that a term has published, as a named file."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.text import slugify

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.exports import tables
from scheduler.domain.exports.calendars import schedules_calendar
from scheduler.domain.exports.since import read_since
from scheduler.domain.exports.tables import Against
from scheduler.models import Plan, Schedule, Term
from termfiles import BadFile
from termfiles.tables import csv_bytes, xlsx_bytes

_CSV = "text/csv; charset=utf-8"
_LONGEST_NAME_PART = 40


class Format(NamedTuple):
    ending: str
    content_type: str


FORMATS = {
    "csv": Format(".csv", _CSV),
    "registrar": Format("-registrar.csv", _CSV),
    "xlsx": Format(".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "changes": Format("-changes.csv", _CSV),
    "ics": Format(".ics", "text/calendar; charset=utf-8"),
}


class Export(NamedTuple):
    name: str
    content_type: str
    data: bytes


def export_schedule(
    schedule: Schedule, format: str, *, public: bool = False, against: Against = "previous", professor: str = ""
) -> Export:
    """``public`` leaves out loads and pins. ``against`` is for changes, and ``professor`` for ics."""
    professor = professor if format == "ics" else ""
    names = (schedule.plan.department.name, schedule.plan.term.name, professor or schedule.name)
    warning = "not valid" if not schedule.valid and schedule.state != Schedule.State.PUBLISHED else ""
    selection = tables.Selection([schedule], public, against)
    return _export(selection, format, [name for name in (*names, warning) if name], professor)


def export_term(
    term: Term, schedules: Sequence[Schedule], format: str, *, public: bool = False, since: str = ""
) -> Export:
    """``schedules`` come from ``published_in``, and every table gains their departments. ``since`` is for changes."""
    if not schedules:
        raise Refused(f"Nothing has been published for {term} yet.")
    against = read_since(since if format == "changes" else "")
    selection = tables.Selection(schedules, public, against, by_department=True)
    return _export(selection, format, [term.name, "published" if against == "previous" else f"since {against}"])


def published_in(term: Term, among: QuerySet[Schedule]) -> list[Schedule]:
    """Each department's version in force."""
    in_force = among.filter(pk__in=Plan.objects.filter(term=term).values("published"))
    return list(in_force.select_related("plan__department", "plan__term").order_by("plan__department__name"))


def _export(selection: tables.Selection, format: str, names: Sequence[str], professor: str = "") -> Export:
    if format not in FORMATS:
        raise Invalid({"format": [f"Choose one of these formats: {', '.join(FORMATS)}."]})
    try:
        data = _write(selection, format, ", ".join(names), professor)
    except BadFile as error:
        raise Refused(" ".join(error.messages)) from error
    return named_file(names, format, data)


def named_file(names: Sequence[str], format: str, data: bytes) -> Export:
    stem = "-".join(filter(None, (slugify(name, allow_unicode=True)[:_LONGEST_NAME_PART] for name in names)))
    return Export((stem or "schedule") + FORMATS[format].ending, FORMATS[format].content_type, data)


def _write(selection: tables.Selection, format: str, title: str, professor: str) -> bytes:
    match format:
        case "csv":
            return csv_bytes(selection.sections())
        case "registrar":
            return csv_bytes(selection.meetings())
        case "changes":
            return csv_bytes(selection.changes())
        case "xlsx":
            return xlsx_bytes({"schedule": selection.sections(), "registrar": selection.meetings()})
    return schedules_calendar(title, selection.schedules, professor)
