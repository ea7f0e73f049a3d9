"""Every class on the campus, and what each may be given. Times and rooms are numbered across departments."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solver.campus.ledger import NOWHERE, Ledger
from solver.campus.outcome import Listing
from solver.campus.records import Campus, Department
from solver.classes import Class
from solver.problem import NO_ROOM, STAFF, Pin, Placement, SectionKey
from solver.rules.timetable import UNDECIDED, place
from solver.scoring import Score, score
from solver.term import Term
from solver.times import UNTIMED
from solver.whatif.pins import fixed_parts, pins_of

Team = tuple[str, ...]


class Spot(NamedTuple):
    """A placement by numbers. ``team`` is in its department's names."""

    team: Team
    time: int
    room: int


class Party:
    """A department, with look-ups between its names and the campus's."""

    def __init__(self, department: Department, ledger: Ledger) -> None:
        self.department, self.name, self.ledger = department, department.name, ledger
        self.term = Term.of(replace(department.problem, commitments=()))
        self.pins = dict(department.pins)
        self.people = {self.person(name): name for name in self.term.problem.professor}
        self.rooms = {ledger.rooms[self.room(name)]: room for name, room in self.term.problem.room.items()}

    @cached_property
    def alone(self) -> Score:
        return score(self.term.problem, self.department.schedule)

    def person(self, name: str) -> str:
        return self.department.people.get(name, name)

    def room(self, name: str) -> str:
        return self.department.rooms.get(name, name)


class Member:
    """``home`` is where its department has put it, and ``free`` are the parts of that which may change."""

    def __init__(self, party: Party, klass: Class, campus: Campus) -> None:
        self.party, self.klass, ledger = party, klass, party.ledger
        self.listing = Listing(party.name, klass.keys[0])
        self.given = given = party.department.schedule.get(klass.keys[0], UNDECIDED)
        meetings = UNTIMED if klass.fixed.meetings == UNTIMED else given.meetings or UNTIMED
        room = party.room(given.room) if given.room and meetings and klass.fixed.room != NO_ROOM else ""
        self.home = Spot(given.professors, ledger.time(meetings, klass.dates), ledger.rooms.get(room, NOWHERE))
        self.owns_room = campus.owners.get(room) == party.name
        self.free = frozenset(Pin) - fixed_parts(klass) - pins_of(klass, party.pins)
        if party.department.fixed or not place(party.term, klass, given):
            self.free = frozenset()
        if self.home.room not in party.rooms:
            self.free -= {Pin.ROOM}
        choices = party.term.time_choices(klass) if Pin.TIME in self.free else ()
        self.times = list(dict.fromkeys([self.home.time, *(ledger.time(each, klass.dates) for each in choices)]))
        self.listed_by = {party}  # more than one, where departments list the same section
        self.is_echo = False  # another department's member stands for it

    @cached_property
    def teams(self) -> list[Team]:
        """A class is never taken from a professor to be left to Staff."""
        choices = self.party.term.professor_choices(self.klass) if Pin.PROFESSOR in self.free else []
        return list(dict.fromkeys([self.home.team, *(team for team in choices if team != (STAFF,))]))

    def placement(self, spot: Spot) -> Placement:
        """In its department's names."""
        meetings = self.given.meetings if spot.time == self.home.time else self.party.ledger.times[spot.time][0]
        if spot.room == self.home.room:
            return Placement(spot.team, meetings, self.given.room)
        return Placement(spot.team, meetings, None if spot.room == NOWHERE else self.party.rooms[spot.room].name)


def list_members(campus: Campus) -> tuple[list[Party], list[Member], Ledger]:
    ledger = Ledger(_rooms(campus))
    parties = [Party(department, ledger) for department in campus.departments]
    members = [Member(party, klass, campus) for party in parties for klass in party.term.own_classes]
    _join_echoes(members)
    return parties, members, ledger


def _rooms(campus: Campus) -> list[str]:
    """Smallest first."""
    rooms = [(room, each) for each in campus.departments for room in each.problem.rooms]
    rooms.sort(key=lambda pair: (pair[0].seats, len(pair[0].features)))
    return list(dict.fromkeys(department.rooms.get(room.name, room.name) for room, department in rooms))


def _join_echoes(members: list[Member]) -> None:
    """A section that two departments list is one class where they agree on it. Neither may then change it."""
    by_key: dict[SectionKey, list[Member]] = defaultdict(list)
    for member in members:
        if first := next((each for key in member.klass.keys for each in by_key[key] if _agree(each, member)), None):
            first.listed_by.add(member.party)
            first.free = member.free = frozenset()
            first.times, member.times, member.is_echo = first.times[:1], member.times[:1], True
        else:
            for key in member.klass.keys:
                by_key[key].append(member)


def _agree(one: Member, other: Member) -> bool:
    """What one of them leaves open is no disagreement."""
    first, second = (
        (
            set(map(each.party.person, each.given.professors)) - {STAFF} or None,
            each.given.meetings,
            each.party.room(each.given.room) if each.given.room else None,
            each.klass.dates,
        )
        for each in (one, other)
    )
    return all(a is None or b is None or a == b for a, b in zip(first, second, strict=True))
