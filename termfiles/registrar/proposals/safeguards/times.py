"""Evening, weekend and daytime sections stay what they are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cache

from solver import Meetings, Pin, Rule
from solver.classes import Class
from solver.times import DAYS, Meeting
from termfiles.registrar.proposals.safeguards.kinds import Pins
from termfiles.registrar.proposals.safeguards.start import Start

_SATURDAY = DAYS.index("S")


class _Band(StrEnum):
    DAY = "Daytime sections stay in the daytime"
    LATE = "Sections that run into the evening still start in the daytime"
    EVENING = "Evening sections stay in the evening"
    WEEKEND = "Weekend sections stay on the weekend"
    MIXED = "Sections that meet on weekdays and the weekend still do"


def keep_times(start: Start) -> Iterator[Rule]:
    """A rule names a class only if it has a slot that would take it out of its band."""
    evening = start.problem.settings.evening_starts
    band_of = cache(lambda time: _band(time, evening))
    slots = {course.name: start.term.slots_for(course) for course in start.problem.courses}
    open_bands = {course: set(map(band_of, times)) for course, times in slots.items()}
    members = defaultdict(list)
    for klass in start.timed:
        members[band_of(start.time(klass))].append(klass)
    for band in filter(members.__contains__, _Band):
        alike = {band, _Band.DAY} if band is _Band.LATE else {band}
        harmless = {band, _Band.LATE} if band is _Band.DAY else alike
        wanderers = [k for k in members[band] if start.can_move(k) and open_bands[k.course.name] - harmless]
        if not wanderers:
            continue
        times = set[Meetings]().union(*(slots[course] for course in {klass.course.name for klass in wanderers}))
        classes = start.name(wanderers, (klass for other in members.keys() - alike for klass in members[other]))
        if band in (_Band.LATE, _Band.MIXED):  # no hours tell these from the others
            others = tuple(sorted(time for time in times if band_of(time) not in alike))
            yield Rule("avoid_slots", classes=classes, slots=others, note=band.value)
        else:
            yield Rule("only_times", classes=classes, when=_hours(start, band, members[band], times), note=band.value)


def pin_split_times(start: Start) -> Pins:
    """One meeting pattern that is in parts only because its room or professor varies must not move by halves."""
    sections = start.problem.section
    halves = (
        start.term.class_of[key]
        for part in start.problem.sections
        if part.part_of and part.given.meetings and part.kind == sections[part.part_of].kind
        for key in (part.part_of, part.key)
    )
    return {key: Pin.TIME for klass in halves if start.can_move(klass) for key in klass.keys}


def _band(time: Meetings, evening: int) -> _Band:
    if max(time.days) >= _SATURDAY:
        return _Band.WEEKEND if min(time.days) >= _SATURDAY else _Band.MIXED
    if time.earliest_start >= evening:
        return _Band.EVENING
    return _Band.DAY if all(end <= evening for _, _, end in time) else _Band.LATE


def _hours(start: Start, band: _Band, classes: Iterable[Class], open_to_them: Iterable[Meetings]) -> Meetings:
    meetings = [meeting for time in {*map(start.time, classes), *open_to_them} for meeting in time]
    first, last = min(each.start for each in meetings), max(each.end for each in meetings)
    evening = start.problem.settings.evening_starts
    days = range(_SATURDAY, len(DAYS)) if band is _Band.WEEKEND else range(_SATURDAY)
    hours = {_Band.DAY: (first, evening), _Band.EVENING: (evening, last)}.get(band, (first, last))
    return Meetings(Meeting(day, *hours) for day in days)
