"""Matches a name as it was typed to the name that the term gives."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache

from solver import NO_ROOM, STAFF, Placement, Problem, Rule, SectionKey
from solver.problem import PREFIX_MARK
from termfiles.errors import quoted


def squeeze(text: str) -> str:
    """A heading or keyword without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def nearest(text: str, names: Iterable[str], likeness: float = 0.0) -> str | None:
    by_squeezed = {squeeze(name): name for name in names}
    found = get_close_matches(squeeze(text[:100]), by_squeezed, 1, likeness)
    return by_squeezed[found[0]] if found else None


def suggestion(text: str, names: Iterable[str]) -> str:
    """A sentence to add to a message, or nothing when no name is close."""
    close = nearest(text, names, 0.75)
    return f" Did you mean {quoted(close)}?" if close else ""


@lru_cache(maxsize=2**14)
def _loose(name: str) -> str:
    """Spreadsheets drop leading zeros and curl apostrophes, and people vary case and spaces."""
    name = "".join(unicodedata.normalize("NFKC", name).casefold().replace("’", "'").replace("–", "-").split())
    return re.sub(r"^0*(\d+?)(?:\.0+)?$", r"\1", name)


class Names:
    """A name that matches none, or more than one, is returned as it was typed."""

    def __init__(self, names: Iterable[str]) -> None:
        self.exact: dict[str, None] = {}
        self._by_loose: dict[str, list[str]] = defaultdict(list)
        for name in names:
            self.add(name)

    def add(self, name: str) -> None:
        if name not in self.exact:
            self.exact[name] = None
            self._by_loose[_loose(name)].append(name)

    def match(self, typed: str) -> str:
        if typed in self.exact:
            return typed
        found = self._by_loose.get(_loose(typed), ())
        return found[0] if len(found) == 1 else typed

    def match_all(self, listed: Iterable[str]) -> tuple[str, ...]:
        """Commas also separate, but only where every part is a known name and the whole is not."""
        return tuple(name for typed in listed for name in self._split(typed))

    def _split(self, typed: str) -> list[str]:
        if (whole := self.match(typed)) in self.exact:
            return [whole]
        parts = [self.match(part.strip()) for part in typed.split(",")]
        return parts if all(part in self.exact for part in parts) else [typed]


class Directory:
    """All the names in a term."""

    def __init__(self, problem: Problem) -> None:
        self.professors = Names([*problem.professor, STAFF])
        self.courses = Names(problem.course)
        self.rooms = Names(problem.room)
        labels = defaultdict(list)
        for course, label in problem.recorded:
            labels[self.courses.match(course)].append(label)
        self._labels = {course: Names(listed) for course, listed in labels.items()}

    def section(self, course: str, label: str) -> SectionKey:
        course = self.courses.match(course)
        return SectionKey(course, self._labels[course].match(label) if course in self._labels else label)

    def section_named(self, typed: SectionKey) -> SectionKey:
        """``STAT 318/001``, or the same with a space or a dash. Either part may hold a slash of its own."""
        known = (key for key in self._readings(typed) if key.label in self._labels.get(key.course, Names(())).exact)
        return next(known, typed)

    def _readings(self, typed: SectionKey) -> Iterator[SectionKey]:
        yield self.section(*typed)
        text = str(typed) if typed.label else typed.course
        for gap in re.finditer(r"[/ -]", text[:200]):
            yield self.section(text[: gap.start()], text[gap.end() :])

    def placement(self, typed: Placement) -> Placement:
        room = typed.room and self.rooms.match(typed.room)
        if room and room.casefold() == NO_ROOM and room not in self.rooms.exact:
            room = NO_ROOM
        return Placement(tuple(map(self.professors.match, typed.professors)), typed.meetings, room)

    def classes(self, typed: str) -> list[str]:
        """A course, a section or a prefix. Commas also separate, where every part is one of those."""
        if whole := self._class(typed):
            return [whole]
        parts = [self._class(part.strip()) or "" for part in typed.split(",")]
        return parts if all(parts) else [typed]

    def _class(self, typed: str) -> str | None:
        if (course := self.courses.match(typed)) in self.courses.exact:
            return course
        if typed.endswith(PREFIX_MARK) and PREFIX_MARK not in typed[:-1] and "," not in typed:
            return self._prefix(typed[:-1]) + PREFIX_MARK
        key = self.section_named(SectionKey(typed, ""))
        return str(key) if key.label else None

    def _prefix(self, typed: str) -> str:
        """In the case that the courses have, unless some course begins just as it was typed."""
        spellings = {name[: len(typed)] for name in self.courses.exact}
        alike = [each for each in spellings if each.casefold() == typed.casefold()]
        return alike[0] if len(alike) == 1 else typed


def match_names(problem: Problem) -> Problem:
    """Spell each name that a row refers to as the row that defines it does."""
    names = Directory(problem)
    courses, features = names.courses.match_all, Names(each for room in problem.rooms for each in room.features)
    needs = Names(each for course in problem.courses for each in features.match_all(course.room_features))
    rooms = tuple(replace(each, features=needs.match_all(each.features)) for each in problem.rooms)
    offered = dict.fromkeys(each for room in rooms for each in room.features)
    places = Names([*problem.room, *offered])

    def match_rule(rule: Rule) -> Rule:
        classes = tuple(name for typed in rule.classes for name in names.classes(typed))
        listed = dict.fromkeys(places.match_all((*rule.rooms, *rule.features)))
        return replace(
            rule,
            professors=names.professors.match_all(rule.professors),
            classes=classes,
            rooms=tuple(each for each in listed if each in problem.room or each not in offered),
            features=tuple(each for each in listed if each in offered),
        )

    return replace(
        problem,
        rooms=rooms,
        rules=tuple(map(match_rule, problem.rules)),
        professors=tuple(
            replace(each, prefers=courses(each.prefers), avoids=courses(each.avoids)) for each in problem.professors
        ),
        courses=tuple(
            replace(
                each,
                professors=names.professors.match_all(each.professors),
                incompatible=courses(each.incompatible),
                take_together=courses(each.take_together),
                room_features=features.match_all(each.room_features),
            )
            for each in problem.courses
        ),
        sections=tuple(
            replace(
                each,
                course=names.courses.match(each.course),
                given=names.placement(each.given),
                cross_listed_with=tuple(map(names.section_named, each.cross_listed_with)),
                part_of=each.part_of and names.section_named(each.part_of),
            )
            for each in problem.on_record
        ),
        cancelled=(),
    )
