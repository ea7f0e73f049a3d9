"""Spelling an export's names as the term already does, so that one record isn't taken for two."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import TypeVar

import solver
from termfiles.names import Directory

Name = TypeVar("Name", str, solver.SectionKey)


class Spelling:
    """A campus ID outranks a name. Otherwise names match whatever their case, spaces and leading zeros."""

    def __init__(
        self,
        stored: solver.Problem,
        stored_ids: Mapping[str, str],
        new: solver.Problem,
        new_ids: Mapping[str, str],
        renamed: Mapping[tuple[str, str], str] | None = None,
    ) -> None:
        """``renamed`` has stored names, by the kind and the name of a professor or room in earlier exports."""
        renamed = renamed or {}
        known, by_id = Directory(stored), {campus_id: name for name, campus_id in stored_ids.items()}
        self.professors = _one_to_one(
            new.professor,
            lambda name: (
                by_id.get(new_ids.get(name, "")) or renamed.get(("professor", name)) or known.professors.match(name)
            ),
        )
        self._courses = _one_to_one(new.course, known.courses.match)
        self.rooms = _one_to_one(new.room, lambda name: renamed.get(("room", name)) or known.rooms.match(name))
        self._keys = {key: solver.SectionKey(self._courses[key.course], key.label) for key in new.section}
        labels = _one_to_one(self._keys.values(), lambda key: key._replace(label=known.section(*key).label))
        self._keys = {key: labels[spelt] for key, spelt in self._keys.items()}

    def respell(self, new: solver.Problem) -> solver.Problem:
        spellings = (self.professors, self._courses, self.rooms, self._keys)
        if all(name == spelt for names in spellings for name, spelt in names.items()):
            return new
        courses = tuple(
            replace(each, name=self._courses[each.name], professors=self._people(each.professors))
            for each in new.courses
        )
        return replace(
            new,
            professors=tuple(replace(each, name=self.professors[each.name]) for each in new.professors),
            courses=courses,
            rooms=tuple(replace(each, name=self.rooms[each.name]) for each in new.rooms),
            sections=tuple(map(self._section, new.sections)),
        )

    def _people(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(self.professors.get(name, name) for name in names)

    def _section(self, section: solver.Section) -> solver.Section:
        given, key = section.given, self._keys[section.key]
        room = given.room and self.rooms.get(given.room, given.room)
        return replace(
            section,
            course=key.course,
            label=key.label,
            given=solver.Placement(self._people(given.professors), given.meetings, room),
            cross_listed_with=tuple(self._keys[other] for other in section.cross_listed_with),
            part_of=section.part_of and self._keys[section.part_of],
        )


def _one_to_one(names: Collection[Name], match: Callable[[Name], Name]) -> dict[Name, Name]:
    """A name stays as it is where its match is another's already."""
    taken, found = set(names), {}
    for name in names:
        matched = match(name)
        found[name] = name if matched in taken else matched
        taken.add(matched)
    return found
