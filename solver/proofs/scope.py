"""Which classes and needs belong together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from datetime import date

from solver.classes import Class
from solver.problem import STAFF
from solver.proofs.charges import ANYONE, Costs, need_of
from solver.proofs.domains import Domains, wholly_pinned
from solver.proofs.needs import Need, NeedKind, scheduled
from solver.proofs.sets import union
from solver.proofs.ties import Tie, candidates, professor_of
from solver.rules.primitives import Link, Pair
from solver.term import Term

MOST_TRIALS = 5000  # limits times classes, past which the spare limits are not weeded out


def required_classes(term: Term, needs: Collection[Need]) -> list[Class]:
    own = {term.class_of.get(need.key) for need in needs if need.kind == NeedKind.SCHEDULED}
    classes = [*sorted(filter(None, own), key=lambda klass: klass.index), *term.classes[len(term.own_classes) :]]
    return [klass for klass in classes if scheduled(klass) in needs]


def all_needs(domains: Domains) -> set[Need]:
    term = domains.term
    least = (Need(NeedKind.LEAST_LOAD, name) for name, limits in term.load_limits.items() if limits.least)
    return with_restrictions(domains, {*map(scheduled, term.classes), *least}).union(domains.ties.hard)


def with_restrictions(domains: Domains, demands: set[Need]) -> set[Need]:
    """``demands`` (classes to schedule and loads to reach), and every other need that bears on them."""
    term = domains.term
    short = {need.name for need in demands if need.kind == NeedKind.LEAST_LOAD}
    required = required_classes(term, demands)
    helpers = [k for k in term.classes if scheduled(k) not in demands and not short.isdisjoint(candidates(k))]
    classes = [*required, *helpers]
    people = short.union(*map(candidates, required), *(klass.fixed.professors for klass in helpers))
    found = {*demands, *_between(domains, classes, people), *limits_on(domains, classes, people)}
    for name in filter(domains.known, people):
        found |= {Need(NeedKind.ONE_AT_A_TIME, name), Need(NeedKind.MOST_LOAD, name)}
    rooms = union(map(domains.fitting, classes))
    return found.union(Need(NeedKind.ROOM, name) for name in domains.room_names(rooms))


def limits_on(domains: Domains, classes: Sequence[Class], people: Set[str] | None = None) -> set[Need]:
    """The needs that close some choice to one of the classes or to ``people``, by default all who might teach them."""
    found, unpinned = set(), 0
    banned: dict[Costs, int] = defaultdict(int)
    for klass in classes:
        offered = domains.offered(klass)
        found |= {need for need, times in domains.course_limits(klass) if times & offered}
        unpinned |= 0 if wholly_pinned(klass) else offered
        for team in (ANYONE, *domains.term.professor_choices(klass)):
            if people is None or team in (ANYONE, (STAFF,)) or not people.isdisjoint(team):
                banned[domains.charges.on(klass, team, hard=True)] |= offered
    found.update(need_of(ban) for bans, times in banned.items() for ban in bans if domains.charges.times(ban) & times)
    for name in set().union(*map(candidates, classes)) if people is None else people:
        found |= {need for need, times in domains.professor_limits(name) if times & unpinned}
    return found


def essential_limits(domains: Domains, classes: Sequence[Class], fails: Callable[[Domains], bool]) -> set[Need]:
    """The limits on the classes' times, less each one that ``fails`` holds without."""
    limits = limits_on(domains, classes)
    if fails(domains.keeping(())):
        return set()
    for need in sorted(limits) if len(limits) * len(classes) <= MOST_TRIALS else ():
        if fails(domains.keeping(limits - {need})):
            limits.remove(need)
    return limits


def separations(domains: Domains, a: Class, b: Class) -> Iterator[Need]:
    """The needs that keep two classes apart."""
    for first in a.courses:
        for second in b.courses:
            if _lists(domains.term, first, second) or _lists(domains.term, second, first):
                yield Need(NeedKind.INCOMPATIBLE, min(first, second), max(first, second))
    yield from domains.ties.apart.get(a.index, {}).get(b.index, ())


def date_groups(classes: Sequence[Class]) -> list[list[Class]]:
    """The classes that are running on each date when one of them begins. Any that can clash share a group."""
    firsts = sorted({klass.dates.first for klass in classes if klass.dates}) or [date.min]
    return [[klass for klass in classes if klass.runs_on(day)] for day in firsts]


def _lists(term: Term, course: str, other: str) -> bool:
    return course in term.problem.course and other in term.problem.course[course].incompatible


def _between(domains: Domains, classes: Sequence[Class], people: Set[str]) -> Iterator[Need]:
    term, among = domains.term, set(classes)
    for klass in classes:
        for other in term.incompatible[klass.index]:
            if other > klass.index and term.classes[other] in among:
                yield from separations(domains, klass, term.classes[other])

    def bears(tie: Tie) -> bool:
        enough = all if isinstance(tie, Pair | Link) else any
        return enough(klass in among for klass in domains.ties.classes(tie))

    for need, ties in domains.ties.hard.items():
        if need.name in people if professor_of(ties[0]) else any(map(bears, ties)):
            yield need
