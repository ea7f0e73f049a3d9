"""Campuses whose departments have each solved alone, so that they collide."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from random import Random

from solver import EVERYONE, NO_ROOM, STAFF, Options, Placement, SectionKey, solve
from solver.campus import Campus, Department
from termfiles.registrar import read_import
from termfiles.registrar.departments.owning import assign_sections, find_codes, propose_owners
from termfiles.registrar.departments.splitting import Split


def solve_blind(export: Path, seconds: float) -> Campus:
    """Split as the campus import splits it. Each department starts from nothing, so not from the file's own rooms."""
    found = read_import({export.name: export.read_bytes()})
    if not (whole := found.target):
        raise OSError(" ".join(found.errors))
    codes = find_codes({course.name: course.department for course in whole.problem.courses})
    homes = assign_sections(whole.problem, codes, {})
    owners = propose_owners(whole.problem, homes)
    split, departments = Split(whole, homes, owners), []
    for name in sorted(set(homes.values())):
        problem = split.part(name).problem
        schedule = solve(problem, Options(time_limit=seconds), start={}).schedule
        departments.append(Department(name, problem, schedule, split_loads=frozenset(problem.professor)))
    return Campus(tuple(departments), owners)


def multiply(campus: Campus, size: int) -> Campus:
    """With ``size`` of every department, room and professor.

    Each department's copies share out a room's or a professor's in an order of their own. So the copies are all
    entangled, and yet the whole can be settled if the campus can.
    """
    if size == 1:
        return campus
    copies = [_Copy(each, number, size) for each in campus.departments for number in range(size)]
    owners = {
        copy.shared(room): copy.own(owner)
        for room, owner in campus.owners.items()
        for copy in copies
        if copy.original.name == owner
    }
    return Campus(tuple(copy.department() for copy in copies), owners)


class _Copy:
    def __init__(self, original: Department, number: int, size: int) -> None:
        self.original, self._number, self._size = original, number, size
        names = [*original.problem.professor, *original.problem.room]
        self._turns = {name: Random(f"{original.name}/{name}").randrange(size) for name in names}

    def own(self, name: str) -> str:
        return f"{self._number}.{name}"

    def shared(self, name: str) -> str:
        if name in (STAFF, EVERYONE, NO_ROOM):
            return name
        return f"{(self._number + self._turns.get(name, 0)) % self._size}.{name}"

    def department(self) -> Department:
        old, own, shared = self.original.problem, self._each_own, self._each_shared
        problem = replace(
            old,
            professors=tuple(
                replace(each, name=self.shared(each.name), prefers=own(each.prefers), avoids=own(each.avoids))
                for each in old.professors
            ),
            courses=tuple(
                replace(each, name=self.own(each.name), professors=shared(each.professors))
                for each in old.courses  # an export has no links between courses
            ),
            sections=tuple(
                replace(
                    each,
                    course=self.own(each.course),
                    given=self._placement(each.given),
                    cross_listed_with=tuple(map(self._key, each.cross_listed_with)),
                    part_of=each.part_of and self._key(each.part_of),
                )
                for each in old.sections
            ),
            cancelled=(),
            rooms=tuple(replace(each, name=self.shared(each.name)) for each in old.rooms),
            rules=tuple(
                replace(each, professors=shared(each.professors), classes=own(each.classes), rooms=shared(each.rooms))
                for each in old.rules
            ),
        )
        schedule = {self._key(key): self._placement(each) for key, each in self.original.schedule.items()}
        return Department(self.own(self.original.name), problem, schedule, split_loads=frozenset(problem.professor))

    def _each_own(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(self.own, names))

    def _each_shared(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(self.shared, names))

    def _key(self, key: SectionKey) -> SectionKey:
        return key._replace(course=self.own(key.course))

    def _placement(self, old: Placement) -> Placement:
        return Placement(self._each_shared(old.professors), old.meetings, old.room and self.shared(old.room))
