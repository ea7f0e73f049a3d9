"""The names by which the campus's rules know a term's records."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from scheduler.domain.rules.losses import Name
from scheduler.domain.rules.mentions import Target, Vocabulary
from scheduler.models import CampusMention, Course, Department, Section, Term


class Offered(NamedTuple):
    """A department's course."""

    key: int
    plan: int
    department_key: int
    department: str
    name: str
    title: str
    has_namesake: bool

    @property
    def campus_name(self) -> str:
        return f"{self.name} ({self.department})" if self.has_namesake else self.name


def read_offered(term_id: int) -> list[Offered]:
    courses = Course.objects.filter(plan__term=term_id).order_by("name", "pk")
    rows = list(courses.values_list("pk", "plan", "plan__department", "plan__department__name", "name", "title"))
    uses = Counter(row[4] for row in rows)
    return [Offered(*row, uses[row[4]] > 1) for row in rows]


class CampusNameable(Vocabulary):
    """The campus's rooms, times and people, and every department's courses."""

    model, keys = CampusMention, ("person", "course", "room", "department")

    def __init__(self, term: Term) -> None:
        self._term = term

    @cached_property
    def _courses(self) -> list[Offered]:
        return read_offered(self._term.pk)

    @cached_property
    def targets(self) -> dict[Name, list[Target]]:
        term, found = self._term, dict[Name, list[Target]]()
        for part, field, rows in (
            ("professors", "person", term.people.values_list("pk", "name")),
            ("classes", "course", ((each.key, each.campus_name) for each in self._courses)),
            ("rooms", "room", term.campus_rooms.values_list("pk", "name")),
            ("departments", "department", Department.objects.values_list("pk", "name")),
        ):
            found |= {(part, name): [(field, key)] for key, name in rows}
        for time in term.campus_slots.filter(active=True).values_list("meetings", flat=True):
            found["slots", time] = [None]
        for features in term.campus_rooms.values_list("features", flat=True):
            found |= {("features", each): [None] for each in features}
        return found

    def titles(self) -> dict[str, str]:
        return {each.campus_name: each.title for each in self._courses}

    def sections(self) -> Iterable[str]:
        rows = Section.objects.filter(plan__term=self._term).order_by().values_list("course__name", "pk")
        return (f"{course}/{key}" for course, key in rows)
