"""Trying a move: the rules are counted before and after it, on only the part of the schedule that it touches."""

from __future__ import annotations

from collections import ChainMap, Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from solver.classes import Class
from solver.problem import Pin, Placement, Problem, Schedule
from solver.rules import between_classes, per_class, per_professor
from solver.rules.catalog import Violation
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import UNDECIDED, Placed, Timetable, place
from solver.term import Term
from solver.whatif.pins import Pins, pins_of

Move = Mapping[Class, Placement]
Moved = Mapping[int, Placed | None]  # by the index of the class


@dataclass(frozen=True)
class Effect:
    """``cost`` is the change in penalty, and ``hard`` the change in the number of hard violations."""

    added: tuple[Violation, ...]
    removed: tuple[Violation, ...]
    cost: int
    hard: int

    @property
    def broken(self) -> list[Violation]:
        return _hard(self.added)

    @property
    def rank(self) -> tuple[int, int, int]:
        """Least is best."""
        return self.hard, len(self.broken), self.cost


class Board:
    """A schedule to try moves on. It is never changed."""

    def __init__(self, problem: Problem, schedule: Schedule, pins: Pins | None = None) -> None:
        self.term = Term.of(problem)
        self.schedule = schedule
        self.pins = pins or {}
        self.timetable = Timetable(self.term, schedule)
        self._weeks: dict[str, list[Violation]] = {}
        self._crowds: dict[tuple[object, ...], list[Violation]] = {}

    def placement(self, klass: Class) -> Placement:
        return self.schedule.get(klass.keys[0], UNDECIDED)

    def is_pinned(self, klass: Class, part: Pin) -> bool:
        return bool(self.pins) and part in pins_of(klass, self.pins)

    def violations_of(self, klass: Class) -> list[Violation]:
        """Those that name the class."""
        now = {klass.index: self.timetable.placed[klass.index]}
        found = [*self._around(now, self.schedule), *self._crowding({})]
        for name in _professors(now.values()):
            found += self._week(name)
        return [each for each in found if not each.excused and not set(each.sections).isdisjoint(klass.keys)]

    def try_move(self, move: Move) -> Effect:
        old = {klass.index: self.timetable.placed[klass.index] for klass in move}
        new = {klass.index: place(self.term, klass, placement) for klass, placement in move.items()}
        before = list(self._around(old, self.schedule))
        after = list(self._around(new, ChainMap(rows_of(move), self.schedule)))  # type: ignore[arg-type]
        rooms_alone = _times(old) == _times(new) and _teams(old) == _teams(new)
        for name in () if rooms_alone else _professors([*old.values(), *new.values()]):
            before += self._week(name)
            after += per_professor.professor_violations(self.term, name, self._taught(name, new))
        if self.term.problem.settings.max_at_once and _times(old) != _times(new):
            before += self._crowding({})
            after += self._crowding(new)
        return self._effect(before, after)

    def _effect(self, before: Iterable[Violation], after: Iterable[Violation]) -> Effect:
        was, now = (Counter(each for each in found if not each.excused) for found in (before, after))
        added, removed = tuple((now - was).elements()), tuple((was - now).elements())
        cost = sum(each.points for each in added) - sum(each.points for each in removed)
        return Effect(added, removed, cost, len(_hard(added)) - len(_hard(removed)))

    def _around(self, moved: Moved, schedule: Schedule) -> Iterator[Violation]:
        """The rules on the moved classes, but for their professors' weeks and the cap on sections at once."""
        term, placed = self.term, self._placed(moved)
        for index, this in moved.items():
            yield from per_class.entry_violations(term, term.classes[index], schedule)
            yield from per_class.class_violations(term, term.classes[index], this, schedule)
            if this is None:
                continue
            for a, b in _pairs(this, term.incompatible[index], placed, moved):
                yield from between_classes.incompatibility_violations(term, a, b)
            if room := this.room:
                guests = dict.fromkeys([*(each.klass.index for each in self.timetable.by_room.get(room, ())), *moved])
                for a, b in _pairs(this, guests, placed, moved):
                    yield from between_classes.room_clash_violations(term, room, (a, b) if a.room == b.room else ())
        for link in Rulebook.of(term).links:
            if not moved.keys().isdisjoint((*link.first, *link.second)):
                yield from link.violations(placed)

    def _placed(self, moved: Moved) -> list[Placed | None]:
        placed = self.timetable.placed.copy()
        for index, each in moved.items():
            placed[index] = each
        return placed

    def _taught(self, name: str, moved: Moved) -> list[Placed]:
        kept = (each for each in self.timetable.by_professor.get(name, ()) if each.klass.index not in moved)
        gained = (each for each in moved.values() if each and name in each.professors)
        return sorted((*kept, *gained), key=lambda each: each.klass.index)

    def _week(self, name: str) -> list[Violation]:
        if name not in self._weeks:
            self._weeks[name] = list(per_professor.professor_violations(self.term, name, self._taught(name, {})))
        return self._weeks[name]

    def _crowding(self, moved: Moved) -> list[Violation]:
        """Counted whole, since whether a crowd is a largest one depends on all the others."""
        if (key := _times(moved)) not in self._crowds:
            placed = self._placed(moved)
            self._crowds[key] = [each for cap in Rulebook.of(self.term).caps for each in cap.violations(placed)]
        return self._crowds[key]


def rows_of(move: Move) -> Schedule:
    """A class moves under all its names."""
    return {key: placement for klass, placement in move.items() for key in klass.keys}


def _pairs(
    this: Placed, others: Iterable[int], placed: Sequence[Placed | None], moved: Moved
) -> Iterator[tuple[Placed, Placed]]:
    """In the scorer's order. Two moved classes are paired once."""
    own = this.klass.index
    for index in others:
        if (other := placed[index]) and not (index in moved and index <= own) and this.overlaps(other):
            yield (this, other) if own < index else (other, this)


def _professors(group: Iterable[Placed | None]) -> Iterable[str]:
    return dict.fromkeys(name for each in group if each for name in each.professors)


def _times(moved: Moved) -> tuple[object, ...]:
    return tuple((index, each and each.meetings) for index, each in moved.items())


def _teams(moved: Moved) -> list[object]:
    return [each and each.professors for each in moved.values()]


def _hard(violations: Iterable[Violation]) -> list[Violation]:
    return [each for each in violations if each.hard]
