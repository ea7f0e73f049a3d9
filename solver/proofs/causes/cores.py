"""Causes that counting misses, found by CP-SAT in parts of the problem and then cut down."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from solver.deadline import Deadline
from solver.problem import Schedule
from solver.proofs.causes.parts import Parts
from solver.proofs.domains import Domains
from solver.proofs.model.answers import Answer
from solver.proofs.model.satisfying import find_core, satisfy
from solver.proofs.needs import RULE_KINDS, Need, NeedKind
from solver.proofs.scope import all_needs, with_restrictions
from solver.proofs.size import LARGEST_MODEL, model_size
from solver.scoring import score

SMALL_MODEL = 3000  # variables; such a term is solved whole
TINY_MODEL = 1000  # such a part is asked about first
FIRST_EFFORT = 0.5  # for each part; one left undecided is asked again later, with three times as much
LAST_EFFORT = 1000
TRIAL_SECONDS = 0.5  # to learn whether a cause can do without some of its needs
MOST_NEIGHBOURHOODS = 12
MOST_MUSTS = 10  # looked into for one attempt
MANY = 20  # needs of one kind
ROOMS_SECONDS = 1.0  # to leave out some of many rooms, which an explanation doesn't list in full anyway
DEMANDS = (NeedKind.SCHEDULED, NeedKind.LEAST_LOAD)

Attempt = Callable[[], Schedule | None]  # a search's best so far


def search_parts(domains: Domains, attempt: Attempt, deadline: Deadline) -> Answer:
    """Ask about ever larger parts of the problem. If one is impossible, the answer's ``core`` is that part."""
    if model_size(domains) <= SMALL_MODEL:
        return _ask(domains, None, math.inf, deadline)
    parts = Parts(domains)
    sized = [(part, model_size(domains, part)) for part in [*parts.by_rule(), None]]
    queue = deque((part, FIRST_EFFORT) for part, size in sized if TINY_MODEL < size <= LARGEST_MODEL)
    tiny = [part for part, size in sized if size <= TINY_MODEL]
    nearby: Iterator[Sequence[set[Need] | None]] = chain([tiny], _neighbourhoods(domains, parts, attempt))
    fresh: deque[tuple[set[Need] | None, float]] = deque()
    while not deadline.passed():
        fresh = fresh or deque((part, FIRST_EFFORT) for part in next(nearby))
        if not (fresh or queue):
            break
        part, effort = (fresh or queue).popleft()
        answer = _ask(domains, part, effort, deadline)
        if answer.possible is False or (answer.possible and part is None):
            return answer
        if answer.possible is None and effort < LAST_EFFORT:
            queue.append((part, 3 * effort))
    return Answer()


def _neighbourhoods(domains: Domains, parts: Parts, attempt: Attempt) -> Iterator[list[set[Need]]]:
    """Each time it is asked, those of the latest attempt that are new: of some musts that it breaks, then of all."""
    tried: list[set[Need]] = []
    musts: set[tuple[int | None, str]] = set()
    while True:
        schedule = attempt() if len(tried) < MOST_NEIGHBOURHOODS else None
        violations = score(domains.problem, schedule).hard_violations if schedule else []
        broken = {(each.row, each.professor): each for each in violations if each.row is not None}
        musts.update(new := [key for key in broken if key not in musts][:MOST_MUSTS])
        fresh = [part for part in parts.around(violations) if violations and part not in tried]
        tried += fresh
        yield [*(parts.at_must(broken[key]) for key in new), *fresh]


def _ask(domains: Domains, part: set[Need] | None, effort: float, deadline: Deadline) -> Answer:
    answer = satisfy(domains, part, deadline, effort, full_lp=effort > FIRST_EFFORT)
    return Answer(False, core=frozenset(part or all_needs(domains))) if answer.possible is False else answer


def smallest(domains: Domains, needs: frozenset[Need], deadline: Deadline) -> frozenset[Need]:
    """A part of the impossible ``needs``, confirmed impossible too. Given time, no need can be left out of it."""
    core = find_core(domains, set(needs), deadline.within(deadline.seconds_left() / 2)).core
    needs = _narrowed(domains, needs, set(core), deadline) if core else needs
    if len(demands := [need for need in sorted(needs) if need.kind in DEMANDS]) > MANY:  # time may run out
        needs = _without_spare(domains, needs, [need for need in sorted(needs) if need.kind in RULE_KINDS], deadline)
    needs = _without_spare(domains, needs, demands, deadline)
    needs = _narrowed(domains, needs, {need for need in needs if need.kind in DEMANDS}, deadline)
    others = sorted((need for need in needs if need.kind not in DEMANDS), reverse=True)
    if len(rooms := [need for need in others if need.kind == NeedKind.ROOM]) <= MANY:
        return _without_spare(domains, needs, others, deadline)
    needs = _without_spare(domains, needs, [need for need in others if need.kind != NeedKind.ROOM], deadline)
    return _without_spare(domains, needs, rooms, deadline.within(ROOMS_SECONDS))


def _narrowed(domains: Domains, needs: frozenset[Need], demands: set[Need], deadline: Deadline) -> frozenset[Need]:
    """To those that bear on ``demands``, if they still fail."""
    fewer = needs & with_restrictions(domains, demands)
    return fewer if fewer == needs or _impossible(domains, fewer, deadline) else needs


def _without_spare(domains: Domains, needs: frozenset[Need], trying: list[Need], deadline: Deadline) -> frozenset[Need]:
    """Leave out all of ``trying`` if the rest still fails, or else what can be left out of each half."""
    if not trying or deadline.passed():
        return needs
    if _impossible(domains, fewer := needs.difference(trying), deadline.within(TRIAL_SECONDS)):
        return fewer
    if middle := len(trying) // 2:
        needs = _without_spare(domains, needs, trying[:middle], deadline)
        needs = _without_spare(domains, needs, trying[middle:], deadline)
    return needs


def _impossible(domains: Domains, needs: frozenset[Need], deadline: Deadline) -> bool:
    return satisfy(domains, set(needs), deadline).possible is False
