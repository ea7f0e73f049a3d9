"""What deleting a record would touch."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Count, Model, Q, QuerySet

from scheduler.domain.records.cross_listings import classmates
from scheduler.domain.rules.losses import describe_loss, without
from scheduler.domain.rules.reading import read_rules
from scheduler.domain.rules.subjects import NAMED_BY_RULES, names_lost_with
from scheduler.models import Course, Plan, Professor, Room, Section, Slot

NAMED = 8
_PARTS = "Labs and other parts that are deleted with it"


class Dependents(NamedTuple):
    effect: str
    total: int
    names: list[str]  # the first few

    @property
    def unnamed(self) -> int:
        return self.total - len(self.names)


def find_dependents(record: Model) -> list[Dependents]:
    found = []
    for effect, rows in _effects(record):
        rows = rows.select_related("course") if rows.model is Section else rows
        if total := rows.count():
            found.append(Dependents(effect, total, [str(row) for row in rows[:NAMED]]))
    return found + list(_rules(record))


def _rules(record: Model) -> Iterator[Dependents]:
    if isinstance(record, Plan) and (total := record.rules.count()):
        yield Dependents(
            "Rules that are deleted", total, [f"“{each}”" for each in read_rules(record.rules.all())[:NAMED]]
        )
    if not isinstance(record, NAMED_BY_RULES):
        return
    gone, off, narrowed = names_lost_with(record), list[str](), list[str]()
    for each in read_rules(record.plan.rules.all()):
        if not each.loss and (left := without(each.rule, gone)) != each.rule:
            (off if describe_loss(each.rule, left) else narrowed).append(f"“{each}”")
    for effect, names in (
        ("Rules that are switched off until they are mended", off),
        ("Rules that go on without it", narrowed),
    ):
        if names:
            yield Dependents(effect, len(names), names[:NAMED])


def _effects(record: Model) -> Iterator[tuple[str, QuerySet[Any]]]:
    match record:
        case Professor():
            theirs = Section.objects.filter(pk__in=record.sections.values("pk")).annotate(people=Count("teachings"))
            yield "Sections that lose their professor, and any pin on them", theirs.filter(people=1)
            yield "Teams whose other members take over the load in equal shares", theirs.filter(people__gt=1)
            taught = Course.objects.filter(pk__in=record.courses.values("pk")).annotate(people=Count("professors"))
            yield "Courses that nobody else can teach", taught.filter(people=1)
            yield "Courses that others can still teach", taught.filter(people__gt=1)
        case Course():
            yield "Sections that are deleted with it", record.sections.all()
            yield _PARTS, record.plan.sections.filter(part_of__course=record).exclude(course=record)
            yield "Cross-listed sections that go on without it", _other_names(record)
            yield "Courses that are no longer incompatible with it", record.incompatible.exclude(pk=record.pk)
            yield "Courses that are no longer taken with it", record.take_together.all()
            wishes = Professor.objects.filter(Q(prefers=record) | Q(avoids=record))
            yield "Professors whose wish about it is dropped", wishes.distinct()
        case Section():
            yield _PARTS, record.parts.all()
            yield "Cross-listed sections that go on without it", classmates(record)
        case Room():
            yield "Sections that lose their room, and any pin on it", record.sections.all()
        case Slot():
            then = record.plan.sections.filter(meetings=record.meetings, course__credits=record.credits)
            yield "Sections that start at this time, and may have to move", then.filter(pin_time=False)
            yield "Sections pinned to this time, which keep it", then.filter(pin_time=True)
        case Plan():
            for name in ("sections", "courses", "professors", "slots", "rooms", "schedules"):
                rows = getattr(record, name).all()
                yield f"{rows.model._meta.verbose_name_plural.capitalize()} that are deleted", rows


def _other_names(course: Course) -> QuerySet[Section]:
    others = course.plan.sections.exclude(course=course)
    return (others.filter(cross_listed_with__course=course) | others.filter(also_listed_as__course=course)).distinct()
