"""Rules on how each two of some classes stand to each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, product

from solver.classes import Class
from solver.problem import Pin, Rule
from solver.rules.catalog import Source
from solver.rules.kinds.kind import RuleKind, Takes, Topic
from solver.rules.primitives import Link, Pair, Relation
from solver.rules.primitives.pairs import OVERLAP
from solver.rules.selection import Selector
from solver.times import Meetings

Pairs = Iterable[tuple[Class, Class]]


def _every_two(rule: Rule, select: Selector) -> Pairs:
    return combinations(select.classes(rule.classes), 2)


def _by_course(rule: Rule, select: Selector) -> dict[str, list[Class]]:
    found = defaultdict(list)
    for klass in select.classes(rule.classes):
        found[klass.course.name].append(klass)
    return found


def _of_one_course(rule: Rule, select: Selector) -> Pairs:
    return (pair for classes in _by_course(rule, select).values() for pair in combinations(classes, 2))


def _of_neighbouring_items(rule: Rule, select: Selector) -> Pairs:
    steps = pairwise(select.classes([item]) for item in rule.classes)
    return ((a, b) for earlier, later in steps for a, b in product(earlier, later) if a is not b)


def _starts_too_soon(earlier: Meetings, later: Meetings) -> bool:
    first, second = min(earlier), min(later)
    return (second.day, second.start) < (first.day, first.end)


def _compiled(source: Source, relation: Relation, pairs: Pairs) -> Iterator[Pair]:
    return (Pair(source, relation, a.index, b.index) for a, b in pairs if not (a.outside and b.outside))


@dataclass(frozen=True, kw_only=True)
class PairKind(RuleKind):
    topic = Topic.PAIRS
    relation: Relation
    pairs: Callable[[Rule, Selector], Pairs] = _every_two

    @property
    def is_about_rooms(self) -> bool:
        return self.relation.part == Pin.ROOM

    @property
    def compares_all(self) -> bool:
        return self.pairs is not _of_one_course

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterator[Pair]:
        return _compiled(source, self.relation, self.pairs(rule, select))


class TakenTogether(RuleKind):
    """A clash matters less where students have other sections to choose from, so two courses share the weight."""

    topic = Topic.PAIRS

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterator[Pair | Link]:
        for (a, first), (b, second) in combinations(_by_course(rule, select).items(), 2):
            if source.hard:
                yield Link(source, tuple(k.index for k in first), tuple(k.index for k in second), f"{a} and {b}")
            else:
                shared = source._replace(weight=source.weight // (len(first) * len(second)))
                yield from _compiled(shared, OVERLAP, product(first, second))


KINDS = (
    PairKind("no_overlap", "Keep classes from overlapping", "No two {among} overlap", relation=OVERLAP),
    PairKind(
        "spread_sections",
        "Spread a course's sections over different times",
        "The sections of {each} meet at different times",
        relation=OVERLAP,
        pairs=_of_one_course,
    ),
    TakenTogether("taken_together", "Let students take courses together", "Students can take {group} together"),
    PairKind(
        "same_time",
        "Hold classes at the same time",
        "{sections} meet at the same time",
        relation=Relation(Pin.TIME, lambda a, b: a != b),
    ),
    PairKind(
        "same_days",
        "Hold classes on the same days",
        "{sections} meet on the same days",
        relation=Relation(Pin.TIME, lambda a, b: a.days != b.days),
    ),
    PairKind(
        "different_days",
        "Hold classes on different days",
        "No two {among} meet on the same day",
        relation=Relation(Pin.TIME, lambda a, b: not a.days.isdisjoint(b.days)),
    ),
    PairKind(
        "same_room",
        "Hold classes in the same room",
        "{sections} meet in the same room",
        relation=Relation(Pin.ROOM),
    ),
    PairKind(
        "same_professor",
        "Give classes to the same professor",
        "{sections} have the same professor",
        relation=Relation(Pin.PROFESSOR),
    ),
    PairKind(
        "in_order",
        "Put classes in order in the week, such as a lecture before its lab",
        "Each week goes in this order: {sequence}",
        classes=Takes.MUST,
        ordered=True,
        relation=Relation(Pin.TIME, _starts_too_soon),
        pairs=_of_neighbouring_items,
    ),
)
