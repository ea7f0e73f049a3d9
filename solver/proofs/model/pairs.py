"""Rules on two classes, and on two groups of which some two classes must be apart."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.domains import NO_TIME, time_fixed
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.logic import Case, Literal
from solver.proofs.model.sharing import crowds, times_of
from solver.proofs.sets import bits, where
from solver.rules.primitives import Link, Pair, Relation
from solver.rules.primitives.pairs import OVERLAP
from solver.times import dates_meet


def add_pairs(decisions: Decisions, pairs: Iterable[Pair]) -> None:
    """The weights of all the rules on the same two classes are summed. Bans on an overlap go with H1."""
    weights: Counter[tuple[Relation, Class, Class]] = Counter()
    breaches, classes = _Breaches(decisions), decisions.term.classes
    for source, relation, first, second in pairs:
        a, b = classes[first], classes[second]
        if a not in decisions.of or b not in decisions.of:
            continue
        if not source.hard:
            weights[(relation, b, a) if relation == OVERLAP and first > second else (relation, a, b)] += source.weight
        elif relation != OVERLAP and not (_is_pinned(a, relation.part) and _is_pinned(b, relation.part)):
            for case in breaches.cases(relation, a, b):
                decisions.model.add_bool_or([~each for each in case])
    for pair, weight in weights.items():
        if cases := breaches.cases(*pair):
            decisions.costs.append((decisions.implied_by(cases), weight))


def add_link(decisions: Decisions, link: Link) -> None:
    first, second = ([decisions.term.classes[index] for index in side] for side in (link.first, link.second))
    if not all(map(time_fixed, first + second)) and all(klass in decisions.of for klass in first + second):
        clashes = [_Breaches(decisions).cases(OVERLAP, a, b) for a, b in product(first, second)]
        if all(clashes):
            decisions.model.add_bool_or([~decisions.implied_by(cases) for cases in clashes])


def _is_pinned(klass: Class, part: Pin) -> bool:
    if part == Pin.TIME:
        return time_fixed(klass)
    return bool(klass.fixed.room if part == Pin.ROOM else klass.fixed.professors)


class _Breaches:
    def __init__(self, decisions: Decisions) -> None:
        self._decisions = decisions
        self._against: dict[tuple[Relation, int], int] = {}

    def cases(self, relation: Relation, a: Class, b: Class) -> list[Case]:
        """The ways in which two classes can break a relation."""
        self._decisions.deadline.check()
        if relation.part == Pin.PROFESSOR:
            return list(self._of_teams(a, b))
        if relation.part == Pin.ROOM:
            return list(self._of_rooms(a, b))
        if relation.dated and not dates_meet(a.dates, b.dates):
            return []
        return list(self._of_moments(a, b) if relation == OVERLAP else self._of_times(relation, a, b))

    def _of_moments(self, a: Class, b: Class) -> Iterator[Case]:
        decisions = self._decisions
        for crowd in crowds(decisions, times_of(decisions, (a, b))):
            if len(crowd) > 1:
                yield decisions.one_of(crowd[a]), decisions.one_of(crowd[b])

    def _of_times(self, relation: Relation, a: Class, b: Class) -> Iterator[Case]:
        decisions, alike = self._decisions, defaultdict(list)
        theirs = decisions.of[b].at
        open_to_b = sum(1 << time for time in theirs)
        for time, literal in decisions.of[a].at.items():
            if against := self._times_against(relation, time) & open_to_b:
                alike[against].append(literal)
        for against, literals in alike.items():
            yield decisions.one_of(literals), decisions.one_of(theirs[time] for time in bits(against))

    def _times_against(self, relation: Relation, time: int) -> int:
        if (relation, time) not in self._against:
            times, test = self._decisions.domains.times, relation.times
            assert test
            passing = (1 << time != NO_TIME and other and test(times[time], other) for other in times)
            self._against[relation, time] = where(passing)
        return self._against[relation, time]

    def _of_teams(self, a: Class, b: Class) -> Iterator[Case]:
        theirs = self._teams(b)
        for team, literal in self._teams(a).items():
            if others := [each for other, each in theirs.items() if other != team]:
                yield literal, self._decisions.one_of(others)

    def _teams(self, klass: Class) -> Mapping[frozenset[str], Literal]:
        """Without Staff. Another department's team may have members whom this term doesn't list."""
        by, known = self._decisions.of[klass].by, self._decisions.domains.known
        return {frozenset(klass.fixed.professors or team): by[team] for team in by if any(map(known, team))}

    def _of_rooms(self, a: Class, b: Class) -> Iterator[Case]:
        decisions = self._decisions
        if a in decisions.room and b in decisions.room:
            differ = decisions.boolean()
            decisions.model.add(decisions.room[a] == decisions.room[b]).only_enforce_if(~differ)
            yield differ, decisions.of[a].present, decisions.of[b].present
