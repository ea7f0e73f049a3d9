"""Each class of a schedule with all that a timetable shows of it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from scheduler.domain.drafts.reading import basis_of, decode_pins
from scheduler.domain.schedules import score_placements
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule
from solver import NO_ROOM, STAFF, UNTIMED, Commitment, Dates, Meetings, Pin, Placement, Problem, SectionKey
from solver.classes import Class, class_name
from solver.rules.catalog import Violation
from solver.rules.wording import describe, join_days
from solver.term import Term
from termfiles.course_names import subject_and_number

KINDS = ("subject", "professor", "room", "course")
_LOAD_RULE = "H3"  # it is about a professor, and no one of their sections is at fault


@dataclass(frozen=True, eq=False)
class Listing:
    """``department`` is set only for a class that another department has published."""

    keys: tuple[SectionKey, ...]
    title: str
    professors: tuple[str, ...]
    meetings: Meetings | None
    room: str  # may be ``NO_ROOM``
    dates: Dates | None = None
    department: str = ""
    pinned: tuple[Pin, ...] = ()
    broken: tuple[str, ...] = ()
    wholes: tuple[SectionKey, ...] = ()  # the sections that it is a lab or other part of
    crns: tuple[str, ...] = ()

    @cached_property
    def name(self) -> str:
        return class_name(self.keys)

    @cached_property
    def who(self) -> str:
        return " & ".join(self.professors)

    @cached_property
    def search_text(self) -> str:
        names = " ".join(map(str, (*self.keys, *self.wholes, *self.crns)))
        return f"{names} {self.title} {self.who} {self.location}".casefold()

    @property
    def part_of(self) -> str:
        return class_name(self.wholes)

    @property
    def part_term(self) -> str:
        """Such as ``Jan 11–Mar 5``. Blank for the whole term."""
        return "–".join(f"{day:%b} {day.day}" for day in self.dates or ())

    @property
    def location(self) -> str:
        """Blank unless it is in a room."""
        return "" if self.room == NO_ROOM else self.room

    @property
    def is_staff(self) -> bool:
        return self.professors == (STAFF,)

    @property
    def is_unplaced(self) -> bool:
        return self.meetings is None or not self.professors

    def names(self, kind: str) -> Iterable[str]:
        """Its professors, courses, subjects or room."""
        match kind:
            case "professor":
                return self.professors
            case "room":
                return (self.location,) if self.location else ()
            case "course":
                return dict.fromkeys(key.course for key in (*self.keys, *self.wholes))
        return dict.fromkeys(subject_and_number(key.course)[0] for key in self.keys)


class Listings:
    """``own`` is in the order of a catalogue. ``by[kind][name]`` has other departments' classes too."""

    def __init__(self, problem: Problem, own: Iterable[Listing], broken_loads: Mapping[str, str]) -> None:
        self.problem = problem
        self.broken_loads = broken_loads  # a sentence, by professor
        term = Term.of(problem)
        self.own = sorted(own, key=lambda each: catalogue_order(term, each.keys[0]))
        self.outside = [outside_listing(each) for each in problem.commitments]

    @cached_property
    def by(self) -> Mapping[str, Mapping[str, list[Listing]]]:
        return {kind: self._grouped(kind) for kind in KINDS}

    def _grouped(self, kind: str) -> Mapping[str, list[Listing]]:
        listed: Mapping[str, Iterable[str]] = {"professor": self.problem.professor, "room": self.problem.room}
        groups: dict[str, list[Listing]] = {name: [] for name in listed.get(kind, ())}
        for listing in self.own:
            for name in listing.names(kind):
                groups.setdefault(name, []).append(listing)
        for listing in self.outside if kind in listed else ():
            for name in listing.names(kind):
                if name in groups and name != STAFF:
                    groups[name].append(listing)
        return {name: groups[name] for name in sorted(groups, key=natural_order)}


def outside_listing(commitment: Commitment) -> Listing:
    at, department = commitment.placement, commitment.department or "Another department"
    return Listing(commitment.names, "", at.professors, at.meetings, at.room or "", commitment.dates, department)


def natural_order(name: str) -> str:
    """A sort key that puts MATH 21 before MATH 110."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), name.casefold())


def catalogue_order(term: Term, key: SectionKey) -> tuple[str, ...]:
    """A sort key for a section's class, which puts a part under its section."""
    whole = term.problem.section[key].part_of
    names = (term.class_of[whole].keys[0], whole, key) if whole else (term.class_of[key].keys[0],)
    return tuple(natural_order(str(name)) for name in names)


def listings_of(schedule: Schedule, *, public: bool = False) -> Listings:
    """``public`` leaves out what viewers may not see: pins and broken rules."""
    return _listings(schedule.snapshot_id, schedule.placements, None if public else basis_of(schedule)[1])


@lru_cache(maxsize=16)
def _listings(digest: str, placements: str, draft_pins: str | None) -> Listings:
    violations = [] if draft_pins is None else score_placements(digest, placements).hard_violations
    return list_schedule(thaw_problem(digest), decode_placements(placements), violations, draft_pins)


def list_schedule(
    problem: Problem,
    placed: Mapping[SectionKey, Placement],
    violations: Sequence[Violation] = (),
    draft_pins: str | None = None,
) -> Listings:
    broken = _by_section(each for each in violations if each.rule != _LOAD_RULE)

    def pins(klass: Class) -> tuple[Pin, ...]:
        if draft_pins is None:
            return ()
        held = klass.pinned.union(decode_pins(draft_pins).get(klass.keys[0], ()))
        return tuple(pin for pin in Pin if pin in held) if held else ()

    def listing(klass: Class) -> Listing:
        at = placed.get(klass.keys[0]) or Placement()
        meetings = UNTIMED if klass.fixed.meetings == UNTIMED else at.meetings or None
        faults = tuple(broken.get(klass.keys[0], ()))
        title, room = klass.course.title, NO_ROOM if klass.fixed.room == NO_ROOM else at.room or ""
        sections = [problem.section[key] for key in klass.keys]
        wholes, crns = tuple(each.part_of for each in sections if each.part_of), tuple(e.crn for e in sections if e.crn)
        return Listing(
            klass.keys, title, at.professors, meetings, room, klass.dates, "", pins(klass), faults, wholes, crns
        )

    loads = {each.professor: describe(each) for each in violations if each.rule == _LOAD_RULE}
    return Listings(problem, map(listing, Term.of(problem).own_classes), loads)


def _by_section(violations: Iterable[Violation]) -> Mapping[SectionKey, list[str]]:
    found = defaultdict(list)
    for violation in join_days(violations):
        sentence = describe(violation)
        for key in violation.sections:
            found[key].append(sentence)
    return found
