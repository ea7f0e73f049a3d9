"""The campus as the plain scorer sees it: a problem for each department, and one for the rules over them all."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from solver.campus.ledger import NOWHERE, Ledger
from solver.campus.members import Member, Party, Spot
from solver.campus.outcome import Clash
from solver.classes import Class
from solver.problem import (
    STAFF,
    Commitment,
    Course,
    Pin,
    Placement,
    Problem,
    Professor,
    Room,
    Rule,
    Section,
    SectionKey,
    Settings,
)
from solver.rules.catalog import Violation
from solver.term import Term
from solver.whatif.pins import fixed_parts

Spots = Mapping[Member, Spot]
BETWEEN_DEPARTMENTS = {  # with the parts that they read. No pin excuses a clash with another department
    "H1": (Pin.TIME,),
    "H2": (Pin.TIME, Pin.PROFESSOR),
    "room_clash": (Pin.TIME, Pin.ROOM),
    "take_together": (Pin.TIME,),
}


class View:
    """``members`` are in the order of its term's classes. Without a ``party``, its names are the campus's."""

    def __init__(self, problem: Problem, members: Sequence[Member], party: Party | None = None) -> None:
        self.term, self.members, self.party = Term.of(problem), members, party
        self.classes: dict[Member, Class] = dict(zip(members, self.term.classes, strict=True))
        self._by_key = {klass.keys[0]: member for member, klass in self.classes.items()}

    def placement(self, member: Member, spot: Spot) -> Placement:
        return member.placement(spot) if member.party is self.party else _translated(member, spot, self.party)

    def schedule(self, spots: Spots) -> dict[SectionKey, Placement]:
        own = ((member, klass) for member, klass in self.classes.items() if not klass.outside)
        return {key: self.placement(member, spots[member]) for member, klass in own for key in klass.keys}

    def named_in(self, violation: Violation) -> list[Member]:
        return [self._by_key[key] for key in violation.sections if key in self._by_key]

    def is_broken(self, violation: Violation) -> bool:
        """Whether it is one of this view's hard rules, and not excused."""
        if not violation.hard or not self.is_own(violation):
            return False
        return not violation.excused or (violation.rule in BETWEEN_DEPARTMENTS and self.spans(violation))

    def is_own(self, violation: Violation) -> bool:
        return bool(self.party) or violation.row is not None

    def spans(self, violation: Violation) -> bool:
        return any(member.party is not self.party for member in self.named_in(violation))

    def clash(self, violation: Violation) -> Clash:
        classes, party = tuple(member.listing for member in self.named_in(violation)), self.party
        professor, room = violation.professor, violation.room
        if party:
            professor, room = party.person(professor), party.room(room)
        whose = party.name if party and violation.rule not in BETWEEN_DEPARTMENTS else ""
        parts = BETWEEN_DEPARTMENTS.get(violation.rule, ())
        pinned = bool(parts) and all(fixed_parts(each.klass).issuperset(parts) for each in self.named_in(violation))
        return Clash(violation.rule, classes, professor, room, violation.detail, violation.stated, whose, pinned)


def department_view(party: Party, own: Sequence[Member], others: Sequence[Member], spots: Spots) -> View:
    """``others`` are its commitments, where ``spots`` has them."""
    problem = party.term.problem
    names = _distinct_names(others, problem.section)
    commitments = tuple(_commitment(party, member, names[member], spots[member]) for member in others)
    return View(replace(problem, commitments=commitments), [*own, *others], party)


def campus_view(rules: tuple[Rule, ...], members: Sequence[Member], ledger: Ledger) -> View:
    """Nothing in it is pinned, so whatever breaks one of ``rules`` is mended or reported."""
    parties, none = dict.fromkeys(each.party for each in members), Decimal(0)
    listed = {item for rule in rules for item in rule.classes}
    names = {
        member: tuple(key._replace(course=full) if (full := course_of(member, key)) in listed else key for key in keys)
        for member, keys in _distinct_names(members, ()).items()
    }
    sections = [
        Section(
            *key,
            given=_translated(member, member.home._replace(room=NOWHERE), None) if member.klass.team else _open(member),
            dates=member.klass.dates,
            cross_listed_with=names[member][:1] if n else (),
            enrollment=0 if n else member.klass.enrollment,
        )
        for member in members
        for n, key in enumerate(names[member])
    ]
    rooms = {number: room for party in parties for number, room in party.rooms.items()}
    problem = Problem(
        professors=tuple(Professor(name, none) for name in sorted({name for each in parties for name in each.people})),
        courses=tuple(Course(name, none) for name in dict.fromkeys(each.course for each in sections)),
        sections=tuple(sections),
        rooms=tuple(Room(ledger.room_names[number], room.seats, room.features) for number, room in rooms.items()),
        settings=Settings(allow_staff=True),
        rules=rules,
    )
    return View(problem, members)


def course_of(member: Member, key: SectionKey) -> str:
    """How a rule over the campus names one department's course, where several have a course of that name."""
    return f"{key.course} ({member.party.name})"


def _open(member: Member) -> Placement:
    return Placement(meetings=None if member.given.meetings else member.given.meetings)


def _translated(member: Member, spot: Spot, party: Party | None) -> Placement:
    """Whoever the party doesn't list gets a name that it can't take for one of its own."""
    ledger = member.party.ledger
    team = tuple(map(member.party.person, member.klass.fixed.professors if member.klass.team else spot.team))
    meetings = ledger.times[spot.time][0]
    if not party:
        return Placement(team, meetings, None if spot.room == NOWHERE else ledger.room_names[spot.room])
    team = tuple(name if name == STAFF else party.people.get(name, f"{name}\0") for name in team)
    return Placement(team, meetings, room.name if (room := party.rooms.get(spot.room)) else None)


def _distinct_names(members: Iterable[Member], taken: Iterable[SectionKey]) -> dict[Member, tuple[SectionKey, ...]]:
    """One that only shares a name gains its department's."""
    found, seen = {}, set(taken)
    for member in members:
        keys, mark = member.klass.keys, member.party.name
        found[member] = tuple(key._replace(label=f"{key.label} ({mark})") if key in seen else key for key in keys)
        seen.update(found[member])
    return found


def _commitment(party: Party, member: Member, names: tuple[SectionKey, ...], spot: Spot) -> Commitment:
    """Where a target is the party's share of a load, what the professor teaches elsewhere takes only their time."""
    klass, placement, split = member.klass, _translated(member, spot, party), party.department.split_loads
    load, shares, team = Decimal(klass.load.numerator) / klass.load.denominator, klass.shares, placement.professors
    able = (party.people.get(member.party.person(name)) for each in member.teams for name in each)
    ours = [name for name in team if name in party.term.problem.professor] or list(filter(None, able))
    if split.issuperset(ours):
        load = Decimal(0)
    elif klass.team and not split.isdisjoint(ours):
        shares = shares or (round(Decimal(100) / len(team), 5),) * len(team)
        shares = tuple(Decimal(0) if name in split else share for name, share in zip(team, shares, strict=True))
    return Commitment(names, placement, load, shares, klass.dates, member.party.name)
