"""What a person might try about one violation: another professor, time or room for a class in it, or cancelling."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from solver.classes import Class
from solver.mends import EditKind
from solver.problem import STAFF, Pin, Placement
from solver.proofs.domains import Domains
from solver.proofs.mending.trial import Flaw, Trial
from solver.rules.checks import AnyCheck
from solver.rules.per_professor import load_of
from solver.rules.timetable import UNDECIDED, Move, Placed
from solver.term import fits
from solver.times import UNTIMED, Meetings, dates_meet

MOST_CLASSES, MOST_PEOPLE, MOST_TIMES, FEW = 8, 6, 24, 3
MINUTES_A_CREDIT = 50
USUAL_TIME = Meetings.parse("MWF 09:00-09:50")
_ONLY = {"H3": Pin.PROFESSOR, "H4": Pin.PROFESSOR, "staff": Pin.PROFESSOR, "H5": Pin.TIME}


class Moves:
    def __init__(self, domains: Domains) -> None:
        self._domains, self._term, self._problem = domains, domains.term, domains.problem
        self._parts: dict[Class, list[Class]] = defaultdict(list)
        for section in self._problem.sections:
            if section.part_of and section.part_of in self._term.class_of:
                self._parts[self._term.class_of[section.part_of]].append(self._term.class_of[section.key])
        self._by_size = sorted(self._problem.rooms, key=lambda room: room.seats)
        self._suitable: dict[Class, list[str]] = {}

    def about(self, trial: Trial, check: AnyCheck, flaw: Flaw) -> Iterator[Move]:
        violation, class_of = flaw.violation, self._term.class_of
        if flaw.excuse and flaw.excuse.edit.kind == EditKind.LOWER_TARGET:
            yield from self._more_for(trial, violation.professor)
            return
        parts = {_ONLY[violation.rule]} if violation.rule in _ONLY else check.parts
        classes = [class_of[key] for key in violation.sections if key in class_of]
        for klass in sorted(classes, key=lambda each: (len(each.pinned), each.enrollment))[:MOST_CLASSES]:
            if trial.timetable.placed[klass.index] is None:
                yield from ({klass: each} for each in self._placements(trial, klass))
                continue
            now = trial.placement(klass)
            if Pin.PROFESSOR in parts:
                yield from ({klass: replace(now, professors=team)} for team in self._teams(trial, klass, now))
            if Pin.TIME in parts and now.meetings:
                times = islice(self._times(trial, klass, now), MOST_TIMES)
                yield from ({klass: self._housed(trial, klass, replace(now, meetings=time))} for time in times)
            if Pin.ROOM in parts and self._term.needs_room(klass):
                yield from ({klass: replace(now, room=room)} for room in self._rooms(trial, klass, now))
            yield dict.fromkeys([klass, *self._parts[klass]], UNDECIDED)

    def _placements(self, trial: Trial, klass: Class) -> Iterator[Placement]:
        """For a class that lacks a professor or a time. It keeps what it has, if it can."""
        base = trial.base[klass.keys[0]]
        for team in dict.fromkeys(filter(None, [base.professors, *self._teams(trial, klass, base)])):
            start = replace(base, professors=team)
            times = [] if base.meetings is None else [base.meetings]
            if base.meetings is None or (base.meetings and not self._is_free(trial, klass, team, base.meetings)):
                times += islice(self._times(trial, klass, start), FEW)
            yield from (self._housed(trial, klass, replace(start, meetings=time)) for time in times)

    def _more_for(self, trial: Trial, name: str) -> Iterator[Move]:
        """Classes that someone could take: those that they are listed for, and the nearest that are left to Staff."""
        colleagues, own = trial.excuses.colleagues, self._domains.ties.offered.get(name, [])
        unstaffed = [k for k in self._term.own_classes if (at := trial.timetable.placed[k.index]) and not at.professors]
        near = sorted((k for k in unstaffed if name in colleagues.of(k)), key=lambda k: colleagues.of(k)[name])
        for klass in [*own[: 3 * MOST_CLASSES], *near[:MOST_CLASSES]]:
            if klass.load and not (klass.team or klass.outside) and trial.timetable.placed[klass.index]:
                yield {klass: replace(trial.placement(klass), professors=(name,))}

    def _teams(self, trial: Trial, klass: Class, now: Placement) -> list[tuple[str, ...]]:
        """Of those who are listed and of their colleagues, the likeliest: free then, near it, and with room."""
        if klass.team:
            return []

        def unlikely(name: str, distance: float) -> float:
            load = load_of(name, trial.timetable.by_professor.get(name, ())) + klass.load
            over = load > self._term.load_limits[name].most
            busy = not self._is_free(trial, klass, (name,), now.meetings or UNTIMED)
            return (
                distance + 5 * busy + (trial.excuses.target(self._problem.professor[name], load).price if over else 0)
            )

        def likeliest(distances: dict[str, float]) -> list[str]:
            willing = [name for name in distances if klass.courses.isdisjoint(self._problem.professor[name].avoids)]
            willing = sorted(willing, key=distances.__getitem__)[: 4 * MOST_PEOPLE]
            return sorted(willing, key=lambda name: unlikely(name, distances[name]))[:MOST_PEOPLE]

        names = [*likeliest(dict.fromkeys(klass.course.professors, 0)), *likeliest(trial.excuses.colleagues.of(klass))]
        return [(name,) for name in [*names, STAFF] if (name,) != now.professors]

    def _times(self, trial: Trial, klass: Class, now: Placement) -> list[Meetings]:
        """Those that are open to it and its professor first, and then the nearest to its own."""
        domains, slots = self._domains, self._term.slots_for(klass.course)
        if not slots:
            known = {slot.meetings for slot in self._problem.slots} or {USUAL_TIME}
            minutes = MINUTES_A_CREDIT * klass.course.credits
            return sorted(known, key=lambda time: (abs(time.weekly_minutes - minutes), time))
        closed = domains.bans(klass, now.professors)[0]
        start, days = (now.meetings.earliest_start, now.meetings.days) if now.meetings else (10 * 60, None)

        def order(time: Meetings) -> tuple[bool, bool, bool, int]:
            banned, free = bool(domains.set_of([time]) & closed), self._is_free(trial, klass, now.professors, time)
            return banned, not free, time.days != days, abs(time.earliest_start - start)

        return sorted((time for time in slots if time != now.meetings), key=order)

    def _housed(self, trial: Trial, klass: Class, placement: Placement) -> Placement:
        """In its own room if that is free, or else the smallest that is."""
        if not self._term.needs_room(klass) or klass.fixed.room:
            return placement
        rooms = self._suitable_rooms(klass)
        liked = [placement.room, *rooms] if placement.room in rooms else rooms
        fallback = liked[0] if liked else self._by_size[-1].name
        return replace(placement, room=next(self._vacant(trial, klass, placement, liked), fallback))

    def _rooms(self, trial: Trial, klass: Class, now: Placement) -> list[str]:
        """Some that suit it and are free, some that it would have to be given, and some that don't quite suit."""
        suitable = self._suitable_rooms(klass)
        fitting = [room.name for room in self._by_size if fits(klass, room)]
        others = [*fitting, *(room.name for room in reversed(self._by_size))]
        unsuitable = (name for name in dict.fromkeys(others) if name not in suitable)
        found = [*islice(self._vacant(trial, klass, now, suitable), FEW), *suitable[:FEW]]
        found += islice(self._vacant(trial, klass, now, unsuitable), FEW)
        return [name for name in dict.fromkeys(found) if name != now.room]

    def _suitable_rooms(self, klass: Class) -> list[str]:
        if klass not in self._suitable:
            left = self._domains.rooms(klass)
            rooms = (room for room in self._by_size if fits(klass, room))
            self._suitable[klass] = [room.name for room in rooms if klass.fixed.room or room.name in left]
        return self._suitable[klass]

    @staticmethod
    def _vacant(trial: Trial, klass: Class, at: Placement, rooms: Iterable[str]) -> Iterator[str]:
        hosted = trial.timetable.by_room
        return (room for room in rooms if not _clashes(klass, at.meetings or UNTIMED, hosted.get(room, ())))

    @staticmethod
    def _is_free(trial: Trial, klass: Class, team: tuple[str, ...], time: Meetings) -> bool:
        return not any(_clashes(klass, time, trial.timetable.by_professor.get(name, ())) for name in team)


def _clashes(klass: Class, time: Meetings, others: Iterable[Placed]) -> bool:
    return any(
        each.klass is not klass and each.meetings.overlaps(time) and dates_meet(each.klass.dates, klass.dates)
        for each in others
    )
