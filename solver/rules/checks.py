"""Every rule of a term as one list of checks. The scorer runs them all, and the editor those that a move touches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from solver.problem import Pin
from solver.rules import between_classes, per_class, per_professor
from solver.rules.catalog import Violation
from solver.rules.primitives import Cap, Link, Pair, WeekCost
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import ONLY, Placed, Timetable
from solver.term import Term

Subject = TypeVar("Subject")
EVERY_PART = frozenset(Pin)


def _each_apart(violation: Violation) -> Hashable:
    return violation


def _as_one(violation: Violation) -> Hashable:
    return None


def _by_detail(violation: Violation) -> Hashable:
    return violation.rule, violation.detail


def _by_wish(violation: Violation) -> Hashable:
    return violation if violation.hard or violation.row is None else violation.row


@dataclass(eq=False, slots=True)
class Check(Generic[Subject]):
    """Some rules on one subject. They read only ``parts``, of ``classes`` or of what ``professor`` or ``room`` has.

    Its violations before and after a move are the same trouble where they have the same ``matter``.
    """

    count: Callable[[Timetable, Subject], Iterable[Violation]]
    subject: Subject
    parts: frozenset[Pin]
    classes: Collection[int] = ()
    professor: str = ""
    room: str = ""
    matter: Callable[[Violation], Hashable] = _each_apart

    def violations(self, timetable: Timetable) -> Iterable[Violation]:
        return self.count(timetable, self.subject)


AnyCheck = Check[Any]


class Checklist:
    """Get one from ``Checklist.of``."""

    def __init__(self, term: Term) -> None:
        self.all = [*_built_in(term), *_compiled(Rulebook.of(term))]

    @staticmethod
    def of(term: Term) -> Checklist:
        return term.derive(Checklist)

    def on_class(self, index: int) -> list[AnyCheck]:
        """Those that read a class wherever it is placed."""
        return self._index.get(index, [])

    def on_place(self, placed: Placed | None) -> list[AnyCheck]:
        """Those that read it because of who teaches it and where."""
        if placed is None:
            return []
        keys = [*((Pin.PROFESSOR, name) for name in placed.professors), (Pin.ROOM, placed.room)]
        return [check for key in keys for check in self._index.get(key, ())]

    @cached_property
    def _index(self) -> dict[Hashable, list[AnyCheck]]:
        found: dict[Hashable, list[AnyCheck]] = defaultdict(list)
        for check in self.all:
            for index in check.classes:
                found[index].append(check)
            if check.professor:
                found[Pin.PROFESSOR, check.professor].append(check)
            if check.room:
                found[Pin.ROOM, check.room].append(check)
        return found


def _built_in(term: Term) -> Iterator[AnyCheck]:
    for klass in term.own_classes:
        yield Check(per_class.class_violations, klass, EVERY_PART, (klass.index,), matter=_by_wish)
        for pair in ((klass.index, other) for other in term.incompatible[klass.index] if other > klass.index):
            yield Check(_incompatible, pair, ONLY[Pin.TIME], pair)
    for name in term.problem.professor:
        yield Check(_courses, name, ONLY[Pin.PROFESSOR], professor=name, matter=_by_detail)
        yield Check(_hours, name, EVERY_PART - {Pin.ROOM}, professor=name)
    for name in term.problem.room:
        yield Check(_bookings, name, EVERY_PART - {Pin.PROFESSOR}, room=name)


def _compiled(rulebook: Rulebook) -> Iterator[AnyCheck]:
    """Costs on placements are part of each class's own check."""
    for pair in rulebook.pairs:
        yield Check(_among, pair, pair.parts, (pair.first, pair.second))
    for link in rulebook.links:
        yield Check(_among, link, link.parts, {*link.first, *link.second})
    for week in rulebook.weeks:
        classes = () if week.professor else week.classes or ()
        yield Check(_week, week, week.parts, classes, week.professor, matter=_as_one)
    for cap in rulebook.caps:
        yield Check(_among, cap, cap.parts, frozenset(cap.classes), matter=_as_one)


def _incompatible(timetable: Timetable, pair: tuple[int, int]) -> Iterable[Violation]:
    a, b = timetable.placed[pair[0]], timetable.placed[pair[1]]
    return between_classes.incompatibility_violations(timetable.term, a, b) if a and b else ()


def _courses(timetable: Timetable, name: str) -> Iterable[Violation]:
    return per_professor.load_violations(timetable.term, name, timetable.by_professor.get(name, ()))


def _hours(timetable: Timetable, name: str) -> Iterable[Violation]:
    return per_professor.professor_violations(timetable.term, name, timetable.by_professor.get(name, ()))


def _bookings(timetable: Timetable, room: str) -> Iterable[Violation]:
    return between_classes.room_clash_violations(timetable.term, room, timetable.by_room.get(room, ()))


def _among(timetable: Timetable, primitive: Pair | Link | Cap) -> Iterable[Violation]:
    return primitive.violations(timetable.placed)


def _week(timetable: Timetable, week: WeekCost) -> Iterable[Violation]:
    if week.professor:
        return week.violations(timetable.by_professor.get(week.professor, ()))
    return week.violations(filter(None, (timetable.placed[index] for index in sorted(week.classes or ()))))
