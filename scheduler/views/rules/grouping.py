"""Whom a rule is about."""

from typing import NamedTuple

import solver
from solver.numbers import join_names
from solver.problem import PREFIX_MARK

GROUPS = {
    "everyone": "Everyone",
    "professors": "Professors",
    "courses": "Courses",
    "groups": "Groups of courses",
    "rooms": "Rooms",
}
MOST_NAMED = 3


class About(NamedTuple):
    group: str
    heading: str
    record: solver.Record | None = None  # if the heading is one record's name

    def order(self) -> tuple[int, str, str]:
        return list(GROUPS).index(self.group), self.heading.casefold(), self.heading


def about(rule: solver.Rule, course_of: dict[str, str]) -> About:
    """``course_of`` has each section's course."""
    if rule.professors and solver.EVERYONE not in rule.professors:
        return _named("professors", "professor", rule.professors)
    if courses := list(dict.fromkeys(course_of.get(item, item) for item in rule.classes)):
        first = courses[0].replace(PREFIX_MARK, "…") if courses[0].endswith(PREFIX_MARK) else courses[0]
        if len(courses) > 1:
            return About("groups", f"{first} and others")
        return About("courses", first, solver.Record("course", courses[0]))
    if rule.professors:
        return About("everyone", "Every professor")
    if rule.rooms or rule.features:
        return _named("rooms", "room", (*rule.rooms, *(f"Rooms with “{each}”" for each in rule.features)))
    return About("everyone", "The whole timetable")


def _named(group: str, kind: str, names: tuple[str, ...]) -> About:
    listed = sorted(set(names))
    if len(listed) > MOST_NAMED:
        return About(group, f"{listed[0]} and {len(listed) - 1} others")
    return About(group, join_names(listed), solver.Record(kind, listed[0]) if len(listed) == 1 else None)
