"""Trying the edits that bear on a cause, with a search for each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from itertools import islice
from typing import NamedTuple

from solver.deadline import Deadline
from solver.mends import Edit, EditKind, Mend, apply_edits
from solver.problem import Problem, Record, Schedule
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.parts import staffing
from solver.proofs.causes.phrases import MOST_NAMED
from solver.proofs.counting import counting_causes
from solver.proofs.domains import Domains
from solver.proofs.mending.excuses import PRICES
from solver.proofs.mending.offers import Offer
from solver.proofs.mending.single import Edits, list_edits
from solver.proofs.model.satisfying import satisfy
from solver.proofs.needs import PROFESSOR_KINDS, Need, NeedKind, rows_of
from solver.proofs.scope import all_needs, with_restrictions
from solver.scoring import score
from solver.term import Term

Finder = Callable[[Problem, Deadline], Schedule | None]  # looks for any valid schedule

TRIAL_SECONDS = 1.5  # to find a valid schedule with one edit
NEARBY_SECONDS = 0.2
TRIALS_A_SERIES = 3
MOST_OFFERS = 2  # for one cause
QUICKLY_STAFFED = 300  # classes


class Partial(NamedTuple):
    """Edits that were only seen to remove their cause."""

    edits: Edits
    problem: Problem
    others_remain: bool

    def __str__(self) -> str:
        rest = "others remain" if self.others_remain else "there may be others"
        return f"{Mend(self.edits).doing} would remove this cause, though {rest}."


def try_edits(
    term: Term, cause: Cause, find: Finder, deadline: Deadline, locked: Set[Record]
) -> Iterator[Offer | Partial]:
    """Each that removes the cause, and again as an offer if it gives a valid schedule. Raises ``OutOfTime``."""
    offered = 0
    for series in list_edits(term, cause):
        if offered == MOST_OFFERS:
            return
        allowed = (edits for edits in series if not any(edit.breaks(locked) for edit in edits))
        for removing in islice(_removing(term, cause, allowed, deadline), TRIALS_A_SERIES):
            yield removing
            schedule = None if removing.others_remain else find(removing.problem, deadline.within(TRIAL_SECONDS))
            if schedule is not None and score(removing.problem, schedule).valid:
                yield Offer(sum(map(_price, removing.edits)), removing.edits, schedule)
                offered += 1
                break


def _price(edit: Edit) -> float:
    return PRICES[edit.kind] * (float(edit.value) if edit.kind == EditKind.TOLERANCE else 1)


def _removing(term: Term, cause: Cause, series: Iterable[Edits], deadline: Deadline) -> Iterator[Partial]:
    for edits in series:
        domains = Domains(Term.of(problem := apply_edits(term.problem, edits)))
        counted = counting_causes(domains, deadline)
        if cause.check:
            removed = not any(_same(cause, other) for other in counted)
        else:
            added = {Need(NeedKind.ROOM, name) for name in problem.room if name not in term.problem.room}
            removed = bool(satisfy(domains, {*cause.needs, *added}, deadline.within(TRIAL_SECONDS)).possible)
        if removed:
            yield Partial(edits, problem, bool(counted) or _still_fails(domains, cause, deadline))


def _still_fails(domains: Domains, cause: Cause, deadline: Deadline) -> bool:
    """Two quick ways to spare a search: the cause's classes and professors on all their needs, and staffing alone."""
    demands = {need for need in cause.needs if need.kind == NeedKind.SCHEDULED}
    demands |= {Need(NeedKind.LEAST_LOAD, need.name) for need in cause.of_kind(*PROFESSOR_KINDS) if need.name}
    parts = [with_restrictions(domains, demands)] if len(demands) <= MOST_NAMED else []
    parts += [staffing(all_needs(domains))] if len(domains.term.classes) <= QUICKLY_STAFFED else []
    return any(satisfy(domains, part, deadline.within(NEARBY_SECONDS)).possible is False for part in parts)


def _same(cause: Cause, other: Cause) -> bool:
    same_musts = set(rows_of(cause.needs)) <= set(rows_of(other.needs))
    return cause.check == other.check and same_musts and not cause.needs.isdisjoint(other.needs)
