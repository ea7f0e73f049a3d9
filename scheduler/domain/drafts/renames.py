"""Following records that were renamed. A problem knows them by name alone, so one looks gone and another new."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from solver import Placement, Problem, SectionKey

Name = TypeVar("Name")


class Renames:
    """A record that has gone was renamed if it, and it alone, is just like one that is new."""

    def __init__(self, old: Problem, new: Problem) -> None:
        self._professors = _match(old.professor, new.professor, _nameless)
        self._rooms = _match(old.room, new.room, _nameless)
        courses = _match(old.course, new.course, _nameless)
        relabelled = _match(old.section, new.section, lambda section: replace(section, label=""))
        self._sections = {
            key: SectionKey(courses[key.course], key.label) for key in old.section if key.course in courses
        }
        self._sections |= relabelled

    def section(self, key: SectionKey) -> SectionKey:
        return self._sections.get(key, key)

    def placement(self, old: Placement) -> Placement:
        professors = tuple(self._professors.get(name, name) for name in old.professors)
        return Placement(professors, old.meetings, old.room and self._rooms.get(old.room, old.room))


def _nameless(record: Any) -> object:
    return replace(record, name="")


def _match(old: Mapping[Name, Any], new: Mapping[Name, Any], likeness: Callable[[Any], object]) -> dict[Name, Name]:
    alike: dict[object, tuple[list[Name], list[Name]]] = defaultdict(lambda: ([], []))
    for side, (these, those) in enumerate(((old, new), (new, old))):
        for name in these.keys() - those.keys():
            alike[likeness(these[name])][side].append(name)
    return {gone[0]: added[0] for gone, added in alike.values() if len(gone) == len(added) == 1}
