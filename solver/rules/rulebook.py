"""A term's rules, compiled once to primitives and indexed by what they bear on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from copy import copy

from solver.classes import Class
from solver.problem import EVERYONE, STAFF
from solver.rules.catalog import Source
from solver.rules.kinds import KINDS
from solver.rules.primitives import Cap, Link, Pair, PlacementCost, Primitive, WeekCost
from solver.rules.primitives.caps import CrowdLimit
from solver.rules.primitives.pairs import OVERLAP
from solver.rules.selection import Selector
from solver.term import Term


class Rulebook:
    """The department's own rules, and the columns that mean the same as one. Get it from ``Rulebook.of``."""

    def __init__(self, term: Term) -> None:
        self.select = select = Selector(term)
        self.of_row = [
            list(KINDS[rule.kind].compile(rule, Source.of_row(row, rule), select))
            for row, rule in enumerate(term.problem.rules)
        ]
        every = [*_from_columns(term), *(each for compiled in self.of_row for each in compiled)]
        self.placements = [each for each in every if isinstance(each, PlacementCost)]
        self.pairs = [each for each in every if isinstance(each, Pair)]
        self.links = [each for each in every if isinstance(each, Link)]
        self.weeks = [each for each in every if isinstance(each, WeekCost)]
        self.caps = [each for each in every if isinstance(each, Cap)]
        self._by_class: dict[int, list[PlacementCost]] = defaultdict(list)
        self._by_professor: dict[str, list[PlacementCost]] = defaultdict(list)  # those on every class; "" is anyone
        for cost in self.placements:
            for index in cost.classes or ():
                self._by_class[index].append(cost)
            for name in (cost.professors or [""]) if cost.classes is None else ():
                self._by_professor[name].append(cost)

    @staticmethod
    def of(term: Term) -> Rulebook:
        return term.derive(Rulebook)

    def extended(self, more: Iterable[Pair | WeekCost | Cap]) -> Rulebook:
        """A copy that has further primitives."""
        book, more = copy(self), list(more)
        book.pairs = [*self.pairs, *(each for each in more if isinstance(each, Pair))]
        book.weeks = [*self.weeks, *(each for each in more if isinstance(each, WeekCost))]
        book.caps = [*self.caps, *(each for each in more if isinstance(each, Cap))]
        return book

    def costs_on(self, klass: Class, team: Collection[str]) -> list[PlacementCost]:
        """Those that bear on one of the term's own classes when ``team``, which may be Staff, teaches it."""
        named = [each for each in self.costs_naming(klass) if each.applies_to(team)]
        return [*self.costs_on_all(team), *named]

    def costs_naming(self, klass: Class) -> list[PlacementCost]:
        return self._by_class.get(klass.index, [])

    def costs_on_all(self, team: Collection[str]) -> list[PlacementCost]:
        """Those that list no classes, and so bear on all that ``team`` teaches."""
        names = ["", *team, *([EVERYONE] if any(name != STAFF for name in team) else [])]
        return list(dict.fromkeys(each for name in names for each in self._by_professor.get(name, ())))

    def soft_weights(self) -> set[int]:
        """Every weight above 0 that one count of a department's own soft rule can add."""
        return {each.source.weight for compiled in self.of_row for each in compiled} - {0}


def _from_columns(term: Term) -> Iterator[Primitive]:
    problem, sources = term.problem, term.sources

    def indexes(course: str) -> tuple[int, ...]:
        return tuple(klass.index for klass in term.classes_of_course.get(course, ()))

    for blocked in problem.blocked_times:
        yield PlacementCost(sources["blocked_time"], None, times=blocked.meetings.overlaps, label=blocked.name)
    for professor in problem.professors:
        who = frozenset({professor.name})
        if professor.unavailable:
            yield PlacementCost(sources["unavailable_time"], None, who, professor.unavailable.overlaps)
        if professor.avoids:
            avoided = frozenset(index for course in professor.avoids for index in indexes(course))
            yield PlacementCost(sources["avoided_course"], avoided, who)
    for first, second in term.taken_together:
        yield Link(sources["take_together"], indexes(first), indexes(second), f"{first} and {second}")
    for pair in term.attended_together:
        yield Pair(sources["parts_overlap"], OVERLAP, *pair)
    if problem.settings.max_at_once is not None:
        own = tuple(klass.index for klass in term.own_classes)
        yield CrowdLimit(sources["too_many_at_once"], own, problem.settings.max_at_once)
