"""Causes that counting misses, found by CP-SAT in parts of the problem and then cut down."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from solver.deadline import Deadline
from solver.proofs.choices import Choices
from solver.proofs.model.solving import Answer, find_core, satisfy
from solver.proofs.needs import PROFESSOR_KINDS, TIME_KINDS, Kind, Need, scheduled
from solver.proofs.scope import LARGEST_MODEL, all_needs, candidates, model_size, with_restrictions

FEW_PROFESSORS = 4  # for a class, and
FEW_CLASSES = 12  # for a professor: a small cause is made of those with little choice
SMALL_MODEL = 3000  # variables; such a term is solved whole
FIRST_SECONDS = 2.0  # for each part; every later round has three times as long
TRIAL_SECONDS = 0.5  # to learn whether a cause can do without some of its needs
DEMANDS = (Kind.SCHEDULED, Kind.LEAST_LOAD)


def search_parts(choices: Choices, deadline: Deadline) -> Answer:
    """Ask about ever larger parts of the problem. If one is impossible, the answer's ``core`` is that part."""
    parts = [*_parts(choices), None] if model_size(choices) > SMALL_MODEL else [None]
    parts, seconds = [part for part in parts if model_size(choices, part) <= LARGEST_MODEL], FIRST_SECONDS
    while parts and not deadline.passed():
        for part in list(parts):
            answer = satisfy(choices, part, deadline.within(seconds) if len(parts) > 1 else deadline)
            if answer.possible is False:
                return Answer(False, core=frozenset(all_needs(choices) if part is None else part))
            if answer.possible and part is None:
                return answer
            if answer.possible:
                parts.remove(part)
        seconds *= 3
    return Answer()


def smallest(choices: Choices, needs: frozenset[Need], deadline: Deadline) -> frozenset[Need]:
    """A part of the impossible ``needs``, confirmed impossible too. Given time, no need can be left out of it."""
    core = find_core(choices, set(needs), deadline.within(deadline.seconds_left() / 2)).core
    if core and _impossible(choices, fewer := needs & with_restrictions(choices, set(core)), deadline):
        needs = fewer
    needs = _without_spare(choices, needs, [need for need in sorted(needs) if need.kind in DEMANDS], deadline)
    needs &= with_restrictions(choices, {need for need in needs if need.kind in DEMANDS})
    return _without_spare(choices, needs, sorted((n for n in needs if n.kind not in DEMANDS), reverse=True), deadline)


def _without_spare(choices: Choices, needs: frozenset[Need], trying: list[Need], deadline: Deadline) -> frozenset[Need]:
    """Leave out all of ``trying`` if the rest still fails, or else what can be left out of each half."""
    if not trying or deadline.passed():
        return needs
    if _impossible(choices, fewer := needs.difference(trying), deadline.within(TRIAL_SECONDS)):
        return fewer
    if middle := len(trying) // 2:
        needs = _without_spare(choices, needs, trying[:middle], deadline)
        needs = _without_spare(choices, needs, trying[middle:], deadline)
    return needs


def _impossible(choices: Choices, needs: frozenset[Need], deadline: Deadline) -> bool:
    return satisfy(choices, set(needs), deadline).possible is False


def _parts(choices: Choices) -> Iterator[set[Need]]:
    """Easiest first: staffing alone or times alone, for those with little choice or for all, with rooms or without."""
    term, every = choices.term, all_needs(choices)
    offered = Counter(name for klass in term.classes for name in candidates(klass))
    demands = {scheduled(klass) for klass in term.classes if len(candidates(klass)) <= FEW_PROFESSORS}
    demands |= {need for need in every if need.kind == Kind.LEAST_LOAD and offered[need.name] <= FEW_CLASSES}
    narrow = with_restrictions(choices, demands)
    parts = [
        {need for need in narrow if need.kind not in TIME_KINDS},
        {need for need in narrow if need.kind not in (Kind.MOST_LOAD, Kind.LEAST_LOAD, Kind.ROOM)},
        {need for need in every if need.kind not in (*PROFESSOR_KINDS, Kind.ROOM)},
        narrow,
        {need for need in every if need.kind not in PROFESSOR_KINDS},
        {need for need in every if need.kind not in TIME_KINDS},
    ]
    return (part for n, part in enumerate(parts) if part and part != every and part not in parts[:n])
