"""What would make a record a duplicate, or at odds with itself or with other records, by the field to mend."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.db.models import Model, Q, QuerySet

from scheduler.domain.records.cleaning import Complaints
from scheduler.domain.records.contradictions import find_contradictions
from scheduler.domain.records.values import Member, Related
from scheduler.domain.rules.checks import check_rule
from scheduler.models import (
    AnyRule,
    BlockedTime,
    CampusRoom,
    CampusSlot,
    Course,
    Department,
    Holiday,
    Person,
    Plan,
    PlanRecord,
    Professor,
    Room,
    Section,
    Slot,
    Term,
)
from solver import EVERYONE, NO_ROOM, STAFF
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
    CampusRoom: ("term_id", "name"),
    CampusSlot: ("term_id", "credits", "meetings"),
    Person: ("term_id", "name"),
}
_RESERVED: dict[type[Model], dict[str, str]] = {
    Professor: {STAFF: "an unstaffed section, which the settings can allow", EVERYONE: "every professor in a rule"},
    Room: {NO_ROOM: "a section that needs no room"},
}
_RESERVED |= {Person: _RESERVED[Professor], CampusRoom: _RESERVED[Room]}


def check_record(record: Model, stored: Model | None, related: Related) -> Complaints:
    """``record`` has clean fields, and ``related`` all its lists as they would be saved."""
    if isinstance(record, AnyRule):
        yield from check_rule(record, stored if isinstance(stored, AnyRule) else None, related)
        return
    yield from _duplicate(record, stored)
    yield from reserved_name(record, stored)
    if _dates(record) != _dates(stored):
        yield from check_dates(*_dates(record))
    match record:
        case Professor():
            yield from _professor(record, stored, related)
        case Person():
            yield from _campus_id(record, stored, record.term.people.all())
        case Course():
            yield from _course(record, related)
        case Section():
            yield from _section(record, list(related["team"]))
    yield from find_contradictions(record, related)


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


def _duplicate(record: Model, stored: Model | None) -> Complaints:
    """Names that differ only in case count as one, except where an import already brought both."""
    values = {name: getattr(record, name) for name in _IDENTITY[type(record)]}
    if stored and all(getattr(stored, name) == value for name, value in values.items()):
        return
    *_, last = values
    if last in ("name", "label"):
        values[f"{last}__iexact"] = values.pop(last)
    if twin := type(record)._default_manager.filter(**values).exclude(pk=record.pk).first():
        if isinstance(record, Plan):
            yield last, f"{record.department} already has {record.term}. Open it from the list of terms."
        else:
            yield (
                last,
                f"There is already a {record._meta.verbose_name} {twin}. Edit that one, or make this one differ.",
            )


def reserved_name(record: Model, stored: Model | None) -> Complaints:
    if isinstance(record, Professor | Room | Person | CampusRoom) and getattr(stored, "name", None) != record.name:
        for word, meaning in _RESERVED[type(record)].items():
            if record.name.casefold() == word.casefold():
                yield "name", f"“{word}” stands for {meaning}. Give another name."


def _foreign(record: PlanRecord, field: str, rows: Iterable[PlanRecord | None]) -> Complaints:
    if any(row.plan_id != record.plan_id for row in rows if row):
        yield field, "Choose only from this department's records for this term."


def _campus_id(
    record: Professor | Person, stored: Model | None, others: QuerySet[Professor] | QuerySet[Person]
) -> Complaints:
    if record.campus_id and getattr(stored, "campus_id", "") != record.campus_id:
        for twin in others.filter(campus_id=record.campus_id)[:1]:
            yield "campus_id", f"{twin} already has this ID."


def _professor(professor: Professor, stored: Model | None, related: Related) -> Complaints:
    yield from _campus_id(professor, stored, professor.plan.professors.all())
    for field, courses in related.items():
        yield from _foreign(professor, field, courses)


def _course(course: Course, related: Related) -> Complaints:
    yield from _foreign(course, "professors", related["professors"])
    for field in ("incompatible", "take_together"):
        if outside := {other.pk for other in related[field] if other.plan_id != course.plan_id}:
            known = getattr(course, field).values_list("pk", flat=True) if course.pk else ()
            if outside - set(known) - set(linkable_courses(course.plan).values_list("pk", flat=True)):
                yield field, "Another department's course must be in this term, with a name that none of ours has."
    if course.pk and course in related["take_together"]:
        yield "take_together", "A course can't be taken with itself. Remove it from the list."


def linkable_courses(plan: Plan) -> QuerySet[Course]:
    """The plan's courses, and other departments' in its term. Runs know courses by name, so namesakes are left out."""
    others = Q(plan__term_id=plan.term_id) & ~Q(name__in=plan.courses.values("name"))
    return Course.objects.filter(Q(plan=plan) | others)


def _section(section: Section, team: list[Member]) -> Complaints:
    for field in ("course", "room", "cross_listed_with", "part_of"):
        yield from _foreign(section, field, [getattr(section, field)])
    yield from _team(section, team)
    yield from _family(section)
    if section.no_room and section.room_id:
        yield "no_room", "A section has a room or needs none, not both. Remove one."


def _family(section: Section) -> Complaints:
    """A section and its parts are each a class of their own, and no part has parts."""
    whole = section.part_of or section
    if section.part_of and whole != section:
        if whole.part_of:
            yield "part_of", f"{whole} is itself a part. Choose its section, {whole.part_of}."
        elif section.pk and (part := section.parts.first()):
            yield "part_of", f"This section has a part of its own, {part}. Move that first, or leave this blank."
    named = section.cross_listed_with
    firsts = {section.pk, named and (named.cross_listed_with_id or named.pk)} - {None}
    if whole.pk and firsts:
        family = Section.objects.filter(Q(pk=whole.pk) | Q(part_of=whole)).exclude(pk=section.pk)
        if same := family.filter(Q(pk__in=firsts) | Q(cross_listed_with__in=firsts)).first():
            field = "cross_listed_with" if named else "part_of"
            yield field, f"The same students attend {same}, so the two can't also be one class. Remove one link."


def _team(section: Section, team: list[Member]) -> Complaints:
    people = [member.professor for member in team]
    shares = [member.share for member in team if member.share is not None]
    yield from _foreign(section, "team", people)
    if team and section.staff:
        yield "staff", "A section has a professor or is left to Staff, not both. Remove one."
    if (section.pin_professor or len(team) > 1) and (gone := [each.name for each in people if not each.active]):
        yield "team", f"Someone who has left can't be pinned or in a team. Remove {join_names(gone)}."
    if any(share != round(share, 5) for share in shares):
        yield "team", "Round the shares to five decimal places or fewer."
