"""One department's part of a campus's term, as if it had been imported alone but knew of the rest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from solver import STAFF, Commitment, Problem, Professor, Room, SectionKey
from solver.classes import cross_listed_groups
from termfiles.registrar.proposals.evidence import loads_in
from termfiles.registrar.proposals.oddities import describe_oddity, own_schedule, pin_oddities
from termfiles.registrar.proposals.safeguards.kinds import Safeguard, put_on, still_needed, take_off
from termfiles.registrar.proposals.safeguards.proposing import propose_safeguards
from termfiles.registrar.proposals.staffing import with_target
from termfiles.registrar.proposals.vacancies import without_a_free_room
from termfiles.registrar.results import ImportedTerm


class Split:
    """``departments`` has each section's, and ``owners`` each room's that has one.

    What clashes in the file is pinned in ``whole`` already, between departments too.
    """

    def __init__(self, whole: ImportedTerm, departments: Mapping[SectionKey, str], owners: Mapping[str, str]) -> None:
        self._whole, self._departments, self._owners = whole, departments, owners
        self._problem = problem = replace(take_off(whole.problem, whole.safeguards), rules=())
        self._classes: dict[str, dict[str, list[Commitment]]] = defaultdict(dict)  # by course, then department
        for group in cross_listed_groups(problem):
            first = group[0]
            klass = Commitment(tuple(each.key for each in group), first.given, Decimal(0), dates=first.dates)
            for course in {each.course for each in group}:
                self._classes[course].setdefault(departments[first.key], []).append(klass)
        teaching = {name for each in problem.sections for name in each.given.professors}
        self._former = {  # each joins one department, since their usual load can't be split by what they teach
            name: departments[section.key]
            for section in reversed(problem.sections)
            if not section.given.professors
            for name in problem.course[section.course].professors
            if name not in teaching
        }

    def part(self, department: str) -> ImportedTerm:
        problem, oddities = pin_oddities(self._records(department))
        safeguards = self._safeguards(problem, department)
        problem = put_on(problem, safeguards)
        return replace(
            self._whole,
            problem=problem,
            schedule=own_schedule(problem),
            campus_ids={name: each for name, each in self._whole.campus_ids.items() if name in problem.professor},
            exceptions=tuple(map(describe_oddity, oddities)),
            safeguards=safeguards,
        )

    def neighbours(self, department: str) -> tuple[Commitment, ...]:
        """Other departments' classes of this one's courses, which its rules will take in once they are published."""
        courses = (each for each in self._classes.values() if department in each)
        others = (one for each in courses for name, held in each.items() if name != department for one in held)
        return tuple(sorted(set(others), key=lambda each: each.names))

    def _records(self, department: str) -> Problem:
        whole = self._problem
        sections = tuple(each for each in whole.sections if self._departments[each.key] == department)
        names = dict.fromkeys(each.course for each in sections)
        unstaffed = any(each.given.professors in ((), (STAFF,)) for each in sections)
        part = Problem(
            courses=tuple(whole.course[name] for name in names),
            sections=sections,
            settings=replace(whole.settings, allow_staff=unstaffed),
        )
        if not sections:
            return part
        people = self._professors(part, department)
        courses = (replace(c, professors=tuple(filter(people.__contains__, c.professors))) for c in part.courses)
        rooms = self._rooms(part, department)
        return replace(part, professors=tuple(people.values()), courses=tuple(courses), slots=whole.slots, rooms=rooms)

    def _professors(self, part: Problem, department: str) -> dict[str, Professor]:
        """A target is what they teach here, which is the department's share of their load."""
        everyone = self._problem.professor
        people = {name: with_target(everyone[name], load) for name, load in loads_in(part, part.given).items()}
        return people | {name: everyone[name] for name, home in self._former.items() if home == department}

    def _rooms(self, part: Problem, department: str) -> tuple[Room, ...]:
        """Its own, those that nobody owns and those that it uses; and any that fits a class that these can't hold."""
        used, rooms = {each.given.room for each in part.sections}, self._problem.rooms
        ours = [each for each in rooms if each.name in used or self._owners.get(each.name, department) == department]
        timed = [group for group in cross_listed_groups(part) if group[0].given.meetings]
        if sizes := [sum(each.enrollment for each in group) for group in without_a_free_room(timed, ours)]:
            return tuple(each for each in rooms if each in ours or each.seats >= min(sizes))
        return tuple(ours)

    def _safeguards(self, part: Problem, department: str) -> tuple[Safeguard, ...]:
        """The rules are found for the department, and the pins are those that the whole file shows."""
        beside = replace(part, commitments=self.neighbours(department))
        found = {each.key: each for each in propose_safeguards(beside)}
        for each in self._whole.safeguards:
            pins = {key: pin for key, pin in each.pins.items() if key in part.section}
            found[each.key] = found.get(each.key, each._replace(rules=()))._replace(pins=pins)
        return still_needed(part, list(found.values()))
