"""Which classes and needs belong together."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date

from solver.classes import Class
from solver.proofs.domains import Domains, wholly_pinned
from solver.proofs.needs import TIME_KINDS, Need, NeedKind, scheduled
from solver.term import Term

MOST_TRIALS = 5000  # limits times classes, past which the spare limits are not weeded out
ROOM_VARIABLES = 4  # for each time of a class
LARGEST_MODEL = 300_000  # variables, which keeps CP-SAT to about 600 MB


def candidates(klass: Class) -> tuple[str, ...]:
    """Everyone who might teach a class, whatever the time."""
    return klass.fixed.professors or klass.course.professors


def required_classes(term: Term, needs: Collection[Need]) -> list[Class]:
    return [klass for klass in term.classes if scheduled(klass) in needs]


def all_needs(domains: Domains) -> set[Need]:
    term = domains.term
    least = (Need(NeedKind.LEAST_LOAD, name) for name, limits in term.load_limits.items() if limits.least)
    return with_restrictions(domains, {*map(scheduled, term.classes), *least})


def with_restrictions(domains: Domains, demands: set[Need]) -> set[Need]:
    """``demands`` (classes to schedule and loads to reach), and every other need that bears on them."""
    term = domains.term
    short = {need.name for need in demands if need.kind == NeedKind.LEAST_LOAD}
    required = required_classes(term, demands)
    helpers = [k for k in term.classes if scheduled(k) not in demands and not short.isdisjoint(candidates(k))]
    classes = [*required, *helpers]
    people = short.union(*map(candidates, required), *(klass.fixed.professors for klass in helpers))
    found = {*demands, *_between_courses(term, classes), *limits_on(domains, classes, people)}
    for name in filter(domains.known, people):
        found |= {Need(NeedKind.ONE_AT_A_TIME, name), Need(NeedKind.MOST_LOAD, name)}
    for klass in classes:
        found.update(Need(NeedKind.ROOM, room) for room in domains.rooms(klass))
    if term.problem.settings.max_at_once:
        found.add(Need(NeedKind.CAP))
    return found


def model_size(domains: Domains, needs: Collection[Need] | None = None) -> int:
    """About how many variables it takes to model ``needs``, or the whole problem."""
    kinds = set(NeedKind) if needs is None else {need.kind for need in needs}
    classes = domains.term.classes if needs is None else required_classes(domains.term, needs)
    size = 0
    for klass in classes:
        people, times = len(candidates(klass)), domains.offered(klass).bit_count() * (not kinds.isdisjoint(TIME_KINDS))
        size += people * times if NeedKind.ONE_AT_A_TIME in kinds else people + times
        size += ROOM_VARIABLES * times if NeedKind.ROOM in kinds and domains.problem.rooms else 0
    return size


def limits_on(domains: Domains, classes: Sequence[Class], people: Collection[str] | None = None) -> set[Need]:
    """The needs that close some time to one of the classes or to ``people``, by default all who might teach them."""
    found, offered = set(), 0
    for klass in classes:
        found |= {need for need, times in domains.class_limits(klass) if times & domains.offered(klass)}
        offered |= 0 if wholly_pinned(klass) else domains.offered(klass)
    for name in set().union(*map(candidates, classes)) if people is None else people:
        found |= {need for need, times in domains.professor_limits(name) if times & offered}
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


def incompatibilities(term: Term, a: Class, b: Class) -> Iterator[Need]:
    """The needs that keep two classes apart."""
    for first in a.courses:
        for second in b.courses:
            if _lists(term, first, second) or _lists(term, second, first):
                yield Need(NeedKind.INCOMPATIBLE, *sorted((first, second)))


def date_groups(classes: Sequence[Class]) -> list[list[Class]]:
    """The classes that are running on each date when one of them begins. Any that can clash share a group."""
    firsts = sorted({klass.dates.first for klass in classes if klass.dates}) or [date.min]
    return [[k for k in classes if not k.dates or k.dates.first <= day <= k.dates.last] for day in firsts]


def _lists(term: Term, course: str, other: str) -> bool:
    return course in term.problem.course and other in term.problem.course[course].incompatible


def _between_courses(term: Term, classes: Sequence[Class]) -> Iterator[Need]:
    indexes = {klass.index for klass in classes}
    for klass in classes:
        for other in term.incompatible[klass.index]:
            if other > klass.index and other in indexes:
                yield from incompatibilities(term, klass, term.classes[other])
    for courses in term.taken_together:
        if all(klass.index in indexes for course in courses for klass in term.classes_of_course[course]):
            yield Need(NeedKind.TOGETHER, *courses)
