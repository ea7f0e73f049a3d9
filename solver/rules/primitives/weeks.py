"""A cost on the week of a professor, or of the students who take some classes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple

from solver.problem import Pin
from solver.rules.catalog import Source, Violation
from solver.rules.timetable import Placed, keys_of
from solver.times import DAY_NAMES, MINUTES_A_DAY, UNTIMED, Meeting, Meetings


class Sitting(NamedTuple):
    """One meeting in a week. ``room`` and ``course`` are numbers that can only be told apart."""

    day: int
    start: int
    end: int
    room: int
    course: int
    repeat: bool  # its class has met earlier that day
    gap: int  # minutes since all before it ended, overnight too; below 0 if one hasn't


Sittings = Sequence[Sitting]


class Form(Enum):
    """What else is known of a tally, so that the proofs can model it compactly. ``ANY`` is always right."""

    ANY = auto()
    DAYS = auto()  # only the number of days with a sitting matters
    CLASSES = auto()  # only the number of classes
    VARIETY = auto()  # only the number of different courses, or rooms; it sees no times
    PAIRS = auto()  # it is the sum of what each two sittings count by themselves
    NIGHTS = auto()  # each night adds the most that a sitting of the day before and one of the day after count


class Measure(NamedTuple):
    """How a week is counted. ``tally`` takes its sittings in order, and the rule's number.

    The search compiles ``tally`` as it stands, so it may use only loops, indexes and whole numbers.

    It sees only the ``parts`` named. Without times, each class is one sitting, in order of room and then course.
    With times or rooms, a class that has none is left out.
    """

    tally: Callable[[Sittings, int], int]
    parts: frozenset[Pin] = frozenset({Pin.TIME})
    daily: bool = False  # each day is counted by itself, and its first gap means nothing
    grows: bool = True  # one more class never lowers the count
    shortfall: bool = False  # it counts what is lacking, which pins excuse only when they decide the whole week
    form: Form = Form.ANY


class Breach(NamedTuple):
    times: int
    day: int | None
    classes: list[Placed]


@dataclass(frozen=True, eq=False)
class WeekCost:
    """On the week that ``professor`` has of ``classes``, or on all ``classes`` if there is no professor.

    With ``hours``, each of their spans is counted by itself: its first gap runs from the span's start, and one more
    sitting of no length stands at its end. The week is looked at on each of ``dates``, and the worst counts.
    """

    source: Source
    measure: Measure
    limit: int
    professor: str
    classes: frozenset[int] | None  # None is all
    dates: tuple[date, ...]
    hours: Meetings = UNTIMED
    even_idle: bool = True  # a professor who has none of the classes is counted too

    @property
    def parts(self) -> frozenset[Pin]:
        return self.measure.parts | {Pin.PROFESSOR} if self.professor else self.measure.parts

    def takes_in(self, index: int) -> bool:
        return self.classes is None or index in self.classes

    def violations(self, candidates: Iterable[Placed]) -> Iterator[Violation]:
        """``candidates`` are all that the professor teaches, or the classes themselves, in the term's order."""
        listed = [each for each in candidates if self.takes_in(each.klass.index)]
        if not listed and not self.even_idle:
            return
        week = self.seen(listed)
        breaches = self.breaches(week)
        excused = self.allowance(week) if breaches else 0
        for times, day, classes in sorted(breaches, key=lambda each: not all(map(self.is_pinned, each.classes))):
            detail, forgiven = "" if day is None else f"on {DAY_NAMES[day]}", min(times, excused)
            excused -= forgiven
            yield from self.source.split(times, forgiven, keys_of(classes), self.professor, detail)

    def seen(self, classes: Iterable[Placed]) -> list[Placed]:
        parts = self.measure.parts
        return [each for each in classes if (each.meetings or not parts) and (each.room or Pin.ROOM not in parts)]

    def is_pinned(self, placed: Placed) -> bool:
        if self.professor and self.professor not in placed.klass.fixed.professors:
            return False
        return bool(self.professor or self.measure.parts) and all(map(placed.is_pinned, self.measure.parts))

    def allowance(self, week: Sequence[Placed]) -> int:
        """How much of a hard rule's count the week's pinned classes have by themselves."""
        pinned = list(filter(self.is_pinned, week)) if self.source.hard else []
        if not pinned or (self.measure.shortfall and len(pinned) < len(week)):
            return 0
        return _total(self.breaches(pinned))

    def breaches(self, week: Sequence[Placed]) -> list[Breach]:
        if not any(each.klass.dates for each in week):
            return self._breaches_of(week)
        running = dict.fromkeys(tuple(each for each in week if each.klass.runs_on(day)) for day in self.dates)
        return max(map(self._breaches_of, running), key=_total, default=[])

    def _breaches_of(self, week: Sequence[Placed]) -> list[Breach]:
        found = []
        for day, rows, sittings in self._stretches(_rows(week, self.measure.parts)):
            if times := self.measure.tally(sittings, self.limit):
                found.append(Breach(times, day, [week[n] for n in sorted({row.owner for row in rows})]))
        return found

    def _stretches(self, rows: list[_Row]) -> Iterator[tuple[int | None, list[_Row], Sittings]]:
        if self.hours:
            for day, first, last in self.hours:
                inside = [row for row in rows if row.day == day and row.start < last and first < row.end]
                closing = _Row(day, last, last, -1, -1, False, -1)
                yield day, inside, _sittings([*inside, closing], day * MINUTES_A_DAY + first)
        elif self.measure.daily:
            for day, group in groupby(rows, lambda row: row.day):
                yield day, (of_day := list(group)), _sittings(of_day, 0)
        else:
            yield None, rows, _sittings(rows, 0)


class _Row(NamedTuple):
    day: int
    start: int
    end: int
    room: int
    course: int
    repeat: bool
    owner: int  # the position of its class in the week


_NO_HOURS = (Meeting(0, 0, 0),)


def _rows(week: Sequence[Placed], parts: frozenset[Pin]) -> list[_Row]:
    rows: list[_Row] = []
    numbers: dict[str | None, int] = {}
    for owner, each in enumerate(week):
        room = numbers.setdefault(each.room, len(numbers)) if Pin.ROOM in parts else -1
        course, earlier = -1 if parts else numbers.setdefault(each.klass.course.name, len(numbers)), -1
        for day, start, end in each.meetings if Pin.TIME in parts else _NO_HOURS:
            rows.append(_Row(day, start, end, room, course, day == earlier, owner))
            earlier = day
    return sorted(rows)


def _sittings(rows: Iterable[_Row], busy: int) -> Sittings:
    sittings = []
    for day, start, end, room, course, repeat, _ in rows:
        sittings.append(Sitting(day, start, end, room, course, repeat, day * MINUTES_A_DAY + start - busy))
        busy = max(busy, day * MINUTES_A_DAY + end)
    return sittings


def _total(breaches: Iterable[Breach]) -> int:
    return sum(each.times for each in breaches)
