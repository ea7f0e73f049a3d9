"""Seeded random terms that mix every feature, and their optimum by brute force."""

import random
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import product
from math import prod

from solver import (
    STAFF,
    UNTIMED,
    BlockedTime,
    Commitment,
    Course,
    Dates,
    Level,
    Levels,
    Meetings,
    Pin,
    Placement,
    Problem,
    Professor,
    Room,
    Section,
    SectionKey,
    Settings,
    Slot,
    score,
)
from solver.faults import find_faults
from solver.rules.catalog import RULES
from solver.term import Term

# A back-to-back run that crosses noon, overlaps, and mornings and evenings with and without a day in common.
TIMES = [
    Meetings.parse(text)
    for text in (
        *("MWF 10:10-11:00", "MWF 11:15-12:05", "MWF 12:20-13:10", "MW 18:00-19:15", "MWF 09:05-09:55"),
        *("MW 10:30-11:45", "TR 09:00-10:15", "TR 17:00-18:15", "M 13:25-14:15; TR 13:00-14:15", "TR 10:30-11:45"),
        *("F 08:00-11:00", "TR 12:00-13:15", "W 16:00-19:00", "MWF 13:25-14:15", "TR 14:30-15:45", "MWF 08:00-08:50"),
    )
]
BUSY = [Meetings.parse(text) for text in ("F 08:00-10:30", "W 11:00-12:30", "R 09:00-18:00", "M 18:00-22:00")]
PARTS_OF_TERM = [
    Dates(date(2027, 1, 11), date(2027, 3, 5)),
    Dates(date(2027, 3, 8), date(2027, 4, 30)),
    Dates(date(2027, 2, 15), date(2027, 3, 26)),
]
ELSEWHERE = "Elsewhere"
MOST_SCHEDULES = 1500


def tiny_term(seed, size=4):
    """A term with no faults and ``size`` sections. Up to size 6, it is small enough for ``brute_force``.

    Each feature is on in some terms and off in others. Some terms have no valid schedule.
    """
    rng = random.Random(f"{seed}/{size}")
    while True:
        problem = _Maker(rng, size).problem()
        if not find_faults(problem) and (size > 6 or prod(map(len, _placements(problem))) <= MOST_SCHEDULES):
            return problem


def all_schedules(problem):
    """Every way to give each class one of its candidate professors, times and rooms."""
    classes = Term.of(problem).own_classes
    for chosen in product(*_placements(problem)):
        yield {key: placement for klass, placement in zip(classes, chosen, strict=True) for key in klass.keys}


def valid_schedules(problem):
    """(penalty, schedule) for every valid schedule."""
    for schedule in all_schedules(problem):
        if (found := score(problem, schedule)).valid:
            yield found.penalty, schedule


def brute_force(problem):
    """The least penalty of a valid schedule, or None if there is none."""
    return min((penalty for penalty, _ in valid_schedules(problem)), default=None)


def _placements(problem):
    term = Term.of(problem)
    found = []
    for klass in term.own_classes:
        rooms = term.room_choices(klass) if term.needs_room(klass) else [klass.fixed.room]
        choices = product(term.professor_choices(klass), term.time_choices(klass), rooms)
        found.append([Placement(*choice) for choice in choices])
    return found


class _Maker:
    def __init__(self, rng, size):
        self.rng, self.size = rng, size
        self.rates = {}
        self.rarity = min(1, (6 / size) ** 0.5)  # keeps most larger terms possible
        self.people = [f"P{n}" for n in range(rng.randint(max(1, size // 4), max(2, size // 2 + 1)))]
        self.subjects = [f"C{n}" for n in range(rng.randint(max(1, size // 2), size))]
        self.times = TIMES[: rng.randint(3, 6) if size <= 6 and rng.random() < 0.6 else len(TIMES)]
        self.rooms = [self.room(n) for n in range(rng.randint(1, 2) + size // 4)] if rng.random() < 0.35 else []
        self.commitments = [self.commitment(n) for n in range(size // 2) if self.uses("commitments")]
        self.named = self.subjects + [ELSEWHERE] * bool(self.commitments)

    def uses(self, feature, rate=0.35):
        """A feature is off throughout half of the terms."""
        return self.rng.random() < self.rates.setdefault(feature, self.rng.choice([0, rate]))

    def restricts(self, feature, rate=0.3):
        return self.uses(feature, rate * self.rarity)

    def some(self, items, least, most):
        return tuple(self.rng.sample(items, min(len(items), self.rng.randint(least, most))))

    def number(self, *texts):
        return Decimal(self.rng.choice(texts))

    def levels(self):
        usual = [Level.HIGHEST, Level.NORMAL, Level.LEAST, Level.BLANK]
        return Levels(*(Level.UNAVAILABLE if self.restricts("never", 0.1) else self.rng.choice(usual) for _ in "mae"))

    def dates(self):
        return self.rng.choice(PARTS_OF_TERM) if self.uses("dates", 0.6) else None

    def shares(self, team):
        return (Decimal(75), Decimal(25)) if len(team) == 2 and self.rng.random() < 0.5 else ()

    def room(self, n):
        return Room(f"R{n}", self.rng.choice([20, 40, 40, 80]), ("lab",) if self.rng.random() < 0.6 else ())

    def commitment(self, n):
        team = self.some([*self.people, "Visitor"], 1, 2)
        room = self.rng.choice(self.rooms).name if self.rooms and self.rng.random() < 0.5 else None
        placement = Placement(team, self.rng.choice([*self.times, UNTIMED]), room)
        names = (SectionKey(ELSEWHERE, str(n)),)
        return Commitment(names, placement, self.number("3", "1"), self.shares(team), self.dates())

    def course(self, name):
        own_slots = self.some(self.times, 1 + self.size // 8, 3 + self.size // 4) if self.uses("own slots") else ()
        return Course(
            name,
            self.number("3", "3", "4", "1.5") if self.uses("credits", 1) else Decimal(3),
            self.levels(),
            self.some(self.people, 1, 3),
            incompatible=self.some(self.named, 1, 2) if self.restricts("incompatible", 0.5) else (),
            room_features=("lab",) if self.restricts("features", 0.2) else (),
            time_slots=own_slots,
            take_together=self.some(self.named, 1, 2) if self.restricts("together", 0.5) else (),
        )

    def section(self, n, course, earlier):
        """Its start is complete: loads are planned around it, and then parts of it are left out."""
        rng = self.rng
        key = (course.name, str(n))
        enrollment = rng.choice([0, 10, 15, 30])
        if earlier and self.uses("cross-listings", 0.25):
            return Section(*key, cross_listed_with=(rng.choice(earlier).key,), enrollment=enrollment // 2)
        team = (rng.choice(course.professors),)
        pins = {pin for pin in Pin if self.restricts(f"{pin} pins", 0.4) and (self.rooms or pin != Pin.ROOM)}
        if self.restricts("whole pins", 0.4):
            pins = {Pin.PROFESSOR, Pin.TIME, *([Pin.ROOM] if self.rooms else [])}
        if self.uses("teams", 0.25):
            team = self.some(self.people, 2, 3)
        elif Pin.PROFESSOR in pins and rng.random() < 0.25:
            team = (rng.choice([*self.people, STAFF]),)
        meetings = UNTIMED if self.uses("untimed", 0.25) else rng.choice(self.times)
        given = Placement(team, meetings, rng.choice(self.rooms).name if self.rooms else None)
        load = self.number("0", "1", "4.5") if self.uses("loads") else None
        return Section(*key, given, self.shares(team), load, self.dates(), (), frozenset(pins), enrollment)

    def loosen(self, section):
        given, pins = section.given, section.pinned
        team = given.professors if Pin.PROFESSOR in pins or len(given.professors) > 1 or self.uses("start", 0.8) else ()
        meetings = given.meetings if Pin.TIME in pins or not given.meetings or self.uses("start", 0.8) else None
        room = given.room if Pin.ROOM in pins or self.uses("start", 0.8) else None
        return replace(section, given=Placement(team, meetings, room))

    def professor(self, name, load):
        target = Decimal(round(load * 2)) / 2 + (self.number("-3", "-1", "1", "3") if self.restricts("off") else 0)
        release = self.number("1", "3") if self.uses("releases") else Decimal(0)
        wishes = self.some(self.named, 2, 3)
        return Professor(
            name,
            max(target, Decimal(0)) + release,
            self.levels(),
            tolerance=self.number("0", "1.5", "6") if self.uses("tolerances") else None,
            adjunct=self.uses("adjuncts"),
            release_credits=release,
            unavailable=self.rng.choice(BUSY) if self.restricts("busy") else UNTIMED,
            prefers=wishes[1:] if self.uses("prefers", 0.6) else (),
            avoids=wishes[:1] if self.uses("avoids", 0.6) else (),
        )

    def settings(self):
        rng = self.rng
        adjustable = [key for key, rule in RULES.items() if rule.adjustable]
        return Settings(
            weights={key: rng.choice([0, 1, 3, 7, 10, 25]) for key in adjustable if self.uses("weights", 0.8)},
            tolerance=self.number("0", "0.5", "1", "1", "3", "3", "6"),
            afternoon_starts=rng.choice([12 * 60, 12 * 60, 11 * 60]),
            evening_starts=rng.choice([17 * 60, 17 * 60, 12 * 60 + 15]),
            allow_staff=rng.random() < 0.25,
            max_at_once=rng.randint(1, 2) + self.size // 4 if rng.random() < 0.25 else None,
        )

    def problem(self):
        courses = [self.course(name) for name in self.subjects]
        sections = []
        for n in range(self.size):
            sections.append(self.section(n, courses[n] if n < len(courses) else self.rng.choice(courses), sections))
        least, most = (2, 4) if self.size <= 6 else (min(self.size, 10), len(TIMES))
        credits = sorted({course.credits for course in courses})
        draft = Problem(
            courses=tuple(courses),
            slots=tuple(Slot(time, each) for each in credits for time in self.some(self.times, least, most)),
            sections=tuple(sections),
            rooms=tuple(self.rooms),
            blocked_times=(BlockedTime("Chapel", self.rng.choice(BUSY)),) if self.uses("blocked", 0.3) else (),
            commitments=tuple(self.commitments),
            settings=self.settings(),
        )
        loads = dict.fromkeys(self.people, 0)
        for klass in Term(draft).classes:
            for name in klass.fixed.professors if klass.outside else draft.given[klass.keys[0]].professors:
                if name in loads:
                    loads[name] += klass.load_of(name)
        professors = tuple(self.professor(name, load) for name, load in loads.items())
        return replace(draft, professors=professors, sections=tuple(map(self.loosen, sections)))
