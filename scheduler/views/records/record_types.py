"""The kinds of record that a plan lists. Each also has a row and a form under templates/records/."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Count, F, Model, OuterRef, Prefetch, QuerySet, Subquery
from django.db.models.functions import Coalesce

from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.courses import CourseForm
from scheduler.forms.records.places import BlockedTimeForm, RoomForm, SlotForm
from scheduler.forms.records.professors import ProfessorForm
from scheduler.forms.records.sections import SectionForm
from scheduler.models import Course, Plan, Professor, Section, Teaching


class Column(NamedTuple):
    title: str
    key: str = ""  # what ``?sort=`` calls it
    order: str = ""  # the field to sort by, where that is not the key
    numeric: bool = False


@dataclass(frozen=True)
class RecordType:
    """``name`` is the solver's word for it, and the stem of its routes."""

    name: str
    form: type[RecordForm]
    about: str
    rows: Callable[[Plan], QuerySet[Any]]
    searched: tuple[str, ...]
    columns: tuple[Column, ...]
    under: str = ""  # the tab, for a kind without its own

    @property
    def model(self) -> Any:
        return self.form._meta.model

    @property
    def noun(self) -> str:
        return str(self.model._meta.verbose_name)

    @property
    def list_route(self) -> str:
        return f"{self.name}s"

    @property
    def tab(self) -> str:
        return self.under or self.list_route


def _count(model: type[Model], field: str, **conditions: Any) -> Coalesce:
    """A subquery, since several counts by joins would multiply their rows."""
    rows = model._default_manager.filter(**{field: OuterRef("pk")}, **conditions).order_by().values(field)
    return Coalesce(Subquery(rows.annotate(total=Count("pk")).values("total")), 0)


def _sections(plan: Plan) -> QuerySet[Section]:
    teachings = Teaching.objects.select_related("professor")
    first = teachings.filter(section=OuterRef("pk")).values("professor__name")[:1]
    return (
        plan.sections.select_related("course", "room", "cross_listed_with__course", "part_of__course")
        .prefetch_related(Prefetch("teachings", teachings), "also_listed_as__course")
        .alias(professor=Subquery(first), credits=Coalesce("load", "course__credits"))
        .alias(whole=Coalesce("part_of__course__name", "course__name"))
        .order_by("whole", Coalesce("part_of__label", "label"), F("part_of").asc(nulls_first=True), "course__name")
    )


def _courses(plan: Plan) -> QuerySet[Course]:
    return plan.courses.annotate(
        section_count=_count(plan.sections.model, "course"),
        professor_count=_count(Course.professors.through, "course", professor__active=True),
        incompatible_count=_count(Course.incompatible.through, "from_course"),
    )


def _professors(plan: Plan) -> QuerySet[Professor]:
    return plan.professors.annotate(course_count=_count(Course.professors.through, "professor"))


_LEVELS = (Column("Morning", "morning"), Column("Afternoon", "afternoon"), Column("Evening", "evening"))
RECORD_TYPES = (
    RecordType(
        "section",
        SectionForm,
        "What must be scheduled. A professor, time or room given here is only where a run starts, unless it is pinned.",
        _sections,
        ("course__name", "label", "course__title", "professors__name", "room__name", "meetings", "crn"),
        (
            Column("Section", "section", "whole"),
            Column("Professor", "professor"),
            Column("Time", "meetings"),
            Column("Room", "room", "room__name"),
            Column("Load", "load", "credits", numeric=True),
            Column("Enrollment", "enrollment", numeric=True),
        ),
    ),
    RecordType(
        "course",
        CourseForm,
        "What is taught, who can teach it, and when it is best held.",
        _courses,
        ("name", "title", "department", "professors__name"),
        (
            Column("Course", "name"),
            Column("Credits", "credits", numeric=True),
            Column("Sections", "sections", "section_count", numeric=True),
            Column("Can teach it", "professors", "professor_count", numeric=True),
            Column("Incompatible", "incompatible", "incompatible_count", numeric=True),
            *_LEVELS,
        ),
    ),
    RecordType(
        "professor",
        ProfessorForm,
        "Who teaches, how much, and when they like to.",
        _professors,
        ("name", "email", "campus_id", "department", "courses__name"),
        (
            Column("Professor", "name"),
            Column("Credit target", "target", "credit_target", numeric=True),
            Column("Can teach", "courses", "course_count", numeric=True),
            *_LEVELS,
            Column("Unavailable", "unavailable"),
        ),
    ),
    RecordType(
        "slot",
        SlotForm,
        "The standard meeting times. A section gets a slot with its course's credits.",
        lambda plan: plan.slots.all(),
        ("meetings",),
        (
            Column("Days and times", "meetings"),
            Column("Credits", "credits", numeric=True),
            Column("Minutes a week", numeric=True),
            Column("Part of the day"),
        ),
    ),
    RecordType(
        "blocked_time",
        BlockedTimeForm,
        "Times when nobody teaches, such as the department meeting.",
        lambda plan: plan.blocked_times.all(),
        ("name", "meetings"),
        (Column("Name", "name"), Column("Days and times", "meetings")),
        under="slots",
    ),
    RecordType(
        "room",
        RoomForm,
        "Optional. Once there are rooms, every section with a meeting time gets one that fits and is free.",
        lambda plan: plan.rooms.all(),
        ("name", "features"),
        (Column("Room", "name"), Column("Seats", "seats", numeric=True), Column("Features")),
    ),
)
