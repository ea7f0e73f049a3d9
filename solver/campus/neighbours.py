"""Which other departments' classes each view must hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from solver.campus.ledger import NOWHERE, Ledger
from solver.campus.members import Member, Party
from solver.campus.views import Spots, View, campus_view, course_of, department_view
from solver.problem import PREFIX_MARK, Rule
from solver.rules.kinds import KINDS, Topic


def make_views(
    rules: tuple[Rule, ...], spots: Spots, ledger: Ledger, *, any_professor: bool = False, rooms: bool = False
) -> list[View]:
    """With the classes that share a professor or are named. On request, those that could, or that share a room."""
    own: dict[Party, list[Member]] = defaultdict(list)
    for member in spots:
        own[member.party].append(member)
    index = _Index([each for each in spots if not each.is_echo], spots, any_professor)
    views = []
    for party, members in own.items():
        if not party.department.fixed:
            found = {*index.beside(party), *(index.room_mates(members) if rooms else ())}
            others = index.in_order(each for each in found if party not in each.listed_by)
            views.append(department_view(party, members, others, spots))
    if rules:
        named = {each for rule in rules for each in (index.named(rule.classes) if rule.classes else index.members)}
        views.append(campus_view(rules, index.in_order(named), ledger))
    return views


class _Index:
    def __init__(self, members: Sequence[Member], spots: Spots, any_professor: bool) -> None:
        self.members, self._spots = members, spots
        self._place = {member: n for n, member in enumerate(members)}
        self._by_name: dict[str, list[Member]] = defaultdict(list)
        self._by_person: dict[str, list[Member]] = defaultdict(list)
        self._by_room: dict[int, list[Member]] = defaultdict(list)
        for member in members:
            for key in member.klass.keys:
                self._by_name[key.course].append(member)
                self._by_name[str(key)].append(member)
                self._by_name[course_of(member, key)].append(member)
            for team in member.teams if any_professor else [spots[member].team]:
                for name in team:
                    self._by_person[member.party.person(name)].append(member)
            if spots[member].room != NOWHERE:
                self._by_room[spots[member].room].append(member)

    def in_order(self, members: Iterable[Member]) -> list[Member]:
        return sorted(members, key=self._place.__getitem__)

    def beside(self, party: Party) -> Iterator[Member]:
        """Its rules on several classes take in those of others that they name, if these could share its rooms."""
        problem = party.term.problem
        for name in party.people:
            yield from self._by_person.get(name, ())
        yield from self.named({name for each in problem.courses for name in (*each.incompatible, *each.take_together)})
        reaching = (rule for rule in problem.rules if KINDS[rule.kind].topic in (Topic.PAIRS, Topic.WEEK))
        for member in self.named({item for rule in reaching for item in rule.classes}):
            if not party.rooms.keys().isdisjoint(member.party.rooms):
                yield member

    def named(self, items: Iterable[str]) -> Iterator[Member]:
        for item in items:
            prefix = item.removesuffix(PREFIX_MARK)
            for name in [item] if prefix == item else [name for name in self._by_name if name.startswith(prefix)]:
                yield from self._by_name.get(name, ())

    def room_mates(self, members: Iterable[Member]) -> Iterator[Member]:
        """Those in the room of one of ``members``, at its time."""
        for member in members:
            _, time, room = self._spots[member]
            overlapping = member.party.ledger.overlapping(time)
            yield from (each for each in self._by_room.get(room, ()) if self._spots[each].time in overlapping)
