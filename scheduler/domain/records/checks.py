"""What would make a record a duplicate or a contradiction, by the field to mend."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db.models import Model, Q

from scheduler.domain.records.cleaning import Complaints
from scheduler.domain.records.values import Member, Related
from scheduler.domain.rules.checks import check_rule
from scheduler.models import BlockedTime, Course, Department, Holiday, Plan, Professor, Room, Rule, Section, Slot, Term
from solver import EVERYONE, NO_ROOM, STAFF
from solver.numbers import plain_number
from solver.rules.wording import join_names

YEARS = range(1900, 2200)
LONGEST_TERM = timedelta(days=731)

# The fields that tell records of a kind apart. A duplicate is reported on the last.
_IDENTITY: dict[type[Model], tuple[str, ...]] = {
    Department: ("name",),
    Term: ("name",),
    Holiday: ("term_id", "starts_on", "name"),
    Plan: ("department_id", "term"),
    Professor: ("plan_id", "name"),
    Course: ("plan_id", "name"),
    Room: ("plan_id", "name"),
    Slot: ("plan_id", "credits", "meetings"),
    BlockedTime: ("plan_id", "meetings", "name"),
    Section: ("course_id", "label"),
}
_RESERVED: dict[type[Model], dict[str, str]] = {
    Professor: {STAFF: "an unstaffed section, which the settings can allow", EVERYONE: "every professor in a rule"},
    Room: {NO_ROOM: "a section that needs no room"},
}


def check_record(record: Any, stored: Any, related: Related) -> Complaints:
    """``record`` has clean fields, and ``related`` all its lists as they would be saved."""
    if isinstance(record, Rule):
        yield from check_rule(record, stored, related)
        return
    yield from _duplicate(record, stored)
    yield from _reserved_name(record, stored)
    if _dates(record) != _dates(stored):
        yield from check_dates(*_dates(record))
    match record:
        case Professor():
            yield from _professor(record, stored, related)
        case Course():
            yield from _course(record, related)
        case Section():
            yield from _section(record, list(related["team"]))
        case Plan() if record.afternoon_starts > record.evening_starts:
            yield "evening_starts", "The evening starts before the afternoon. Give a later time."


def _dates(record: Model | None) -> tuple[date | None, date | None]:
    return getattr(record, "starts_on", None), getattr(record, "ends_on", None)


def check_dates(first: date | None, last: date | None) -> Complaints:
    """For a term, or any part of one."""
    for field, day in (("starts_on", first), ("ends_on", last)):
        if day and day.year not in YEARS:
            yield field, f"Check the year: give one from {YEARS[0]} to {YEARS[-1]}."
    if first and last and first > last:
        yield "ends_on", "The last day comes before the first. Give a later date."
    elif first and last and last - first > LONGEST_TERM:
        yield "ends_on", "The last day is more than two years after the first. Check both years."


def _duplicate(record: Any, stored: Model | None) -> Complaints:
    """Names that differ only in case count as one, except where an import already brought both."""
    values = {name: getattr(record, name) for name in _IDENTITY[type(record)]}
    if stored and all(getattr(stored, name) == value for name, value in values.items()):
        return
    *_, last = values
    if last in ("name", "label"):
        values[f"{last}__iexact"] = values.pop(last)
    if twin := type(record).objects.filter(**values).exclude(pk=record.pk).first():
        if isinstance(record, Plan):
            yield last, f"{record.department} already has {record.term}. Open it from the list of terms."
        else:
            yield (
                last,
                f"There is already a {record._meta.verbose_name} {twin}. Edit that one, or make this one differ.",
            )


def _reserved_name(record: Any, stored: Any) -> Complaints:
    if isinstance(record, Professor | Room) and not (stored and stored.name == record.name):
        for word, meaning in _RESERVED[type(record)].items():
            if record.name.casefold() == word.casefold():
                yield "name", f"“{word}” stands for {meaning}. Give another name."


def _foreign(record: Any, field: str, rows: Any) -> Complaints:
    if any(row.plan_id != record.plan_id for row in rows if row):
        yield field, "Choose only from this department's records for this term."


def _professor(professor: Professor, stored: Any, related: Related) -> Complaints:
    if professor.release_credits > professor.credit_target:
        yield "release_credits", "Release is taken off the target, so it can't be more than the target."
    if professor.campus_id and not (stored and stored.campus_id == professor.campus_id):
        for twin in professor.plan.professors.filter(campus_id=professor.campus_id)[:1]:
            yield "campus_id", f"{twin} already has this ID."
    for field, courses in related.items():
        yield from _foreign(professor, field, courses)
    if both := sorted(map(str, set(related["prefers"]) & set(related["avoids"]))):
        yield "avoids", f"Keep {join_names(both)} in one list: nobody can both prefer and avoid a course."


def _course(course: Course, related: Related) -> Complaints:
    yield from _foreign(course, "professors", related["professors"])
    for field in ("incompatible", "take_together"):
        if outside := {other.pk for other in related[field] if other.plan_id != course.plan_id}:
            known = getattr(course, field).values_list("pk", flat=True) if course.pk else ()
            if outside - set(known) - set(linkable_courses(course.plan).values_list("pk", flat=True)):
                yield field, "Another department's course must be in this term, with a name that none of ours has."
    if course.pk and course in related["take_together"]:
        yield "take_together", "A course can't be taken with itself. Remove it from the list."


def linkable_courses(plan: Plan) -> Any:
    """The plan's courses, and other departments' in its term. Runs know courses by name, so namesakes are left out."""
    others = Q(plan__term_id=plan.term_id) & ~Q(name__in=plan.courses.values("name"))
    return Course.objects.filter(Q(plan=plan) | others)


def _section(section: Section, team: list[Member]) -> Complaints:
    for field in ("course", "room", "cross_listed_with"):
        yield from _foreign(section, field, [getattr(section, field)])
    yield from _team(section, team)
    if section.no_room and section.room_id:
        yield "no_room", "A section has a room or needs none, not both. Remove one."
    pins = {"professor": team or section.staff, "time": section.meetings, "room": section.room_id or section.no_room}
    for part, value in pins.items():
        if getattr(section, f"pin_{part}") and not value:
            yield f"pin_{part}", f"There is no {part} to pin. Give one, or remove the pin."
    if section.pk and section.cross_listed_with_id == section.pk:
        yield "cross_listed_with", "A section can't be cross-listed with itself. Choose the other section."


def _team(section: Section, team: list[Member]) -> Complaints:
    people = [member.professor for member in team]
    shares = [member.share for member in team if member.share is not None]
    yield from _foreign(section, "team", people)
    if len(set(people)) < len(people):
        yield "team", "Name each member of a team once."
    if team and section.staff:
        yield "staff", "A section has a professor or is left to Staff, not both. Remove one."
    if (section.pin_professor or len(team) > 1) and (gone := [each.name for each in people if not each.active]):
        yield "team", f"Someone who has left can't be pinned or in a team. Remove {join_names(gone)}."
    if shares and (len(shares) < len(team) or min(shares) < 0):
        yield "team", "Give every member a share of 0% or more, or leave all shares blank for an equal split."
    elif shares and sum(shares) != 100:
        yield "team", f"The shares add up to {plain_number(sum(shares, Decimal(0)))}%. Make them add up to 100%."
    elif any(share != round(share, 5) for share in shares):
        yield "team", "Round the shares to five decimal places or fewer."
