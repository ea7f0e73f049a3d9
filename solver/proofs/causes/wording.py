"""Any set of needs that can't all be met, in sentences."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from solver.classes import Class
from solver.problem import Record
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import (
    class_names,
    counted,
    limit_sentences,
    listing,
    load_range,
    opening,
    time_names,
    verb,
)
from solver.proofs.domains import NO_TIME, Domains, time_fixed
from solver.proofs.needs import PROFESSOR_KINDS, RULE_KINDS, TIME_KINDS, Need, NeedKind
from solver.proofs.scope import required_classes
from solver.proofs.ties import candidates
from solver.term import Term

LARGEST_SPELLED_OUT = 20  # classes and professors
_MANY = "No schedule can keep all the hard rules, and the cause could not be narrowed to a few sections."
_SETTINGS = {NeedKind.MOST_LOAD: "tolerance", NeedKind.CAP: "max_at_once"}
_PERSONAL = (*PROFESSOR_KINDS, NeedKind.PROFESSOR_PARTS, NeedKind.PROFESSOR_HOURS, NeedKind.ROOM_RULE)
_TOPICS = {
    NeedKind.INCOMPATIBLE: "incompatible courses",
    NeedKind.TOGETHER: "courses taken together",
    NeedKind.PARTS: "sections and their parts",
    NeedKind.ONE_AT_A_TIME: "double-booking professors",
    NeedKind.MOST_LOAD: "loads",
    NeedKind.LEAST_LOAD: "loads",
    NeedKind.ROOM: "rooms",
    NeedKind.CAP: "the cap on sections at once",
    NeedKind.BLOCKED: "blocked times",
}


def describe(domains: Domains, needs: frozenset[Need]) -> Cause:
    term, cause = domains.term, Cause("", needs)
    classes = required_classes(term, needs)
    short = [need.name for need in cause.of_kind(NeedKind.LEAST_LOAD)]
    if len(classes) + len(short) > LARGEST_SPELLED_OUT:
        return _in_outline(term, cause, classes)
    sentences = [
        _headline(term, classes, short),
        *_overlaps(cause),
        *_staffing(term, cause, classes),
        *_loads(term, cause),
    ]
    helpers = [k for k in term.classes if k.load and k not in classes and not set(short).isdisjoint(candidates(k))]
    if cause.of_kind(*TIME_KINDS):
        sentences += _times(domains, [*classes, *helpers][:LARGEST_SPELLED_OUT])
    sentences += [*_rooms(domains, cause, [*classes, *helpers]), *limit_sentences(term.problem, needs)]
    return Cause(" ".join(sentences), needs)


def _in_outline(term: Term, cause: Cause, classes: Sequence[Class]) -> Cause:
    usual = [need for need in sorted(cause.needs) if need.kind not in (NeedKind.SCHEDULED, *RULE_KINDS)]
    musts = limit_sentences(term.problem, cause.of_kind(*RULE_KINDS))
    topics = [_TOPICS.get(need.kind, "unavailable times") for need in usual]
    settings = tuple(Record("setting", name) for kind, name in _SETTINGS.items() if cause.of_kind(kind))
    opener = f"{_MANY} It lies among the rules on {listing(topics)}."
    if not usual:
        opener = f"{len(classes)} sections can't all be scheduled."
    return Cause(" ".join([opener, *musts]), cause.needs, records=settings)


def _headline(term: Term, classes: Sequence[Class], short: Sequence[str]) -> str:
    def all_of(subjects: Sequence[object]) -> str:
        return {1: "", 2: "both "}.get(len(subjects), "all ")

    if not classes and not short:
        return "No schedule can keep all the hard rules."
    if not classes:
        return f"{listing(short)} can't {all_of(short)}be given enough to teach."
    ending = f" while {listing(short)} {verb(short, 'has', 'have')} enough to teach" if short else ""
    return f"{opening(class_names(term, classes))} can't {all_of(classes)}be scheduled{ending}."


def _overlaps(cause: Cause) -> Iterator[str]:
    pairs = [(need.name, need.other) for need in cause.of_kind(NeedKind.INCOMPATIBLE)]
    if alone := [first for first, second in pairs if first == second]:
        yield f"{listing(alone)} must keep {verb(alone, 'its', 'their')} own sections apart."
    pairs = [(first, second) for first, second in pairs if first != second]
    courses = sorted({course for pair in pairs for course in pair})
    if len(courses) > 2 and pairs == list(combinations(courses, 2)):
        yield f"No two of {listing(courses)} may overlap."
    else:
        for first in dict.fromkeys(first for first, _ in pairs):
            yield f"{first} must not overlap {listing((b for a, b in pairs if a == first), 'or')}."
    for need in cause.of_kind(NeedKind.TOGETHER):
        yield f"Students must be able to take {need.name} and {need.other} together."
    for need in cause.of_kind(NeedKind.PARTS):
        yield f"The same students attend {need.key} and its parts, so these must not overlap."


def _staffing(term: Term, cause: Cause, classes: Sequence[Class]) -> Iterator[str]:
    """Who can teach a class is part of the cause only if none of them is free to."""
    named = {need.name for need in cause.of_kind(*_PERSONAL)}
    weighed = bool(cause.of_kind(NeedKind.MOST_LOAD))

    def people(klass: Class) -> str:
        if klass.fixed.professors:
            team = [name for name in klass.fixed.professors if name in named]
            return f"{listing(team)} must teach" if team else ""
        bound = named.issuperset(candidates(klass)) and not term.problem.settings.allow_staff
        return f"Only {listing(sorted(candidates(klass)), 'or')} can teach" if bound else ""

    for who, group in _grouped(classes, people):
        loads = (f"{klass.name} ({counted(klass.load, 'credit')}{', shared' * klass.team})" for klass in group)
        yield f"{who} {listing(loads) if weighed else class_names(term, group)}."


def _loads(term: Term, cause: Cause) -> Iterator[str]:
    for need in cause.of_kind(NeedKind.MOST_LOAD):
        yield f"{need.name} can carry {load_range(term, need.name, most=True)}."
    for need in cause.of_kind(NeedKind.LEAST_LOAD):
        able = class_names(term, [klass for klass in term.classes if need.name in candidates(klass) and klass.load])
        yield f"{need.name} needs {load_range(term, need.name, most=False)} from {able}."
    if busy := [need.name for need in cause.of_kind(NeedKind.ONE_AT_A_TIME)]:
        yield f"{listing(busy)} can't teach two sections at once."


def _times(domains: Domains, classes: Sequence[Class]) -> Iterator[str]:
    def when(klass: Class) -> str:
        times = domains.offered(klass)
        if times == NO_TIME:
            return ""
        if klass.outside:
            return f"must keep the published time, {time_names(domains, times)}"
        return f"{'must keep the pinned time,' if time_fixed(klass) else 'can only meet'} {time_names(domains, times)}"

    for words, group in _grouped(classes, when):
        yield f"{opening(class_names(domains.term, group))} {words}."


def _rooms(domains: Domains, cause: Cause, classes: Sequence[Class]) -> Iterator[str]:
    named = {need.name for need in cause.of_kind(NeedKind.ROOM)}

    def where(klass: Class) -> str:
        return listing(domains.rooms(klass), "or") if named.issuperset(domains.rooms(klass)) else ""

    for rooms, group in _grouped(classes, where):
        yield f"{opening(class_names(domains.term, group))} can only use {rooms}."
    if named and not any(map(where, classes)):
        yield f"Two sections can't share {listing(sorted(named), 'or')}."
    if cause.of_kind(NeedKind.CAP):
        yield f"At most {counted(domains.problem.settings.max_at_once or 0, 'section')} may meet at once."


def _grouped(classes: Sequence[Class], words: Callable[[Class], str]) -> list[tuple[str, list[Class]]]:
    groups = defaultdict(list)
    for klass in classes:
        groups[words(klass)].append(klass)
    return [(said, group) for said, group in groups.items() if said]
