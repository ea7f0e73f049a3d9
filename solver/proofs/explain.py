"""Why a term has no valid schedule, and what would give it one."""

from __future__ import annotations

from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import dataclass

from solver.deadline import Deadline, OutOfTime
from solver.problem import Problem, Record, Schedule
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.cores import Attempt, search_parts, smallest
from solver.proofs.causes.wording import describe
from solver.proofs.counting import counting_causes
from solver.proofs.counting.staffing import TOTALS
from solver.proofs.domains import Domains
from solver.proofs.mending.findings import Findings
from solver.proofs.mending.offers import Offer, Repairs
from solver.proofs.mending.trying import Finder, try_edits
from solver.proofs.model.satisfying import satisfy
from solver.proofs.size import LARGEST_MODEL, model_size
from solver.result import Reason
from solver.term import Term

# Once a term is proven impossible, the user is waiting for these.
REPAIRING_SECONDS = 8.0
SHRINKING_SECONDS = 4.0
TRYING_SECONDS = 4.0
TRYING_MORE_SECONDS = 1.0  # with a mend already in hand, of
FEW_EDITS = 6
MOST_REASONS = 20


@dataclass(frozen=True)
class Explanation:
    """With neither ``impossible`` nor a ``schedule``, nothing was proven in time."""

    impossible: bool = False
    reasons: tuple[Reason, ...] = ()
    schedule: Schedule | None = None
    mends: tuple[Offer, ...] = ()


def find_schedule(problem: Problem, deadline: Deadline) -> Schedule | None:
    domains = Domains(Term.of(problem))
    return satisfy(domains, None, deadline).schedule if model_size(domains) <= LARGEST_MODEL else None


def explain(
    term: Term,
    deadline: Deadline,
    *,
    start: Schedule | None = None,
    attempt: Attempt = lambda: None,
    last_attempt: Attempt | None = None,
    find: Finder = find_schedule,
    locked: Set[Record] = frozenset(),
    on_proof: Callable[[Explanation], None] = lambda _: None,
) -> Explanation:
    """``attempt`` shows where to look first. Mends are made from ``start`` and ``last_attempt``, or tried by ``find``.

    ``on_proof`` hears that the term is impossible, and hears again each time that more is known.
    """
    domains, core = Domains(term), None
    try:
        causes = counting_causes(domains, deadline)[:MOST_REASONS]
    except OutOfTime:
        return Explanation()
    if not causes:
        answer = search_parts(domains, attempt, deadline)
        if answer.possible is not False:
            return Explanation(schedule=answer.schedule)
        core, causes = answer.core, [Cause("No schedule can keep all the hard rules.", frozenset())]
    found = Findings(term, term.problem.given if start is None else start, causes)

    def tell() -> Explanation:
        on_proof(known := Explanation(True, found.reasons, mends=tuple(found.offers[each] for each in found.mends)))
        return known

    tell()
    with suppress(OutOfTime):
        seconds = min(REPAIRING_SECONDS, deadline.seconds_left() / (1 if core is None else 2))
        for offer in Repairs(term, deadline.within(seconds), locked).offers(found.start, last_attempt or attempt):
            found.add(offer)
            tell()
    if core is not None:
        found.causes = [describe(domains, smallest(domains, core, deadline.within(SHRINKING_SECONDS)))]
        tell()
    with suppress(OutOfTime):
        _try_each_cause(found, find, deadline, locked, tell)
    return tell()


def _try_each_cause(
    found: Findings, find: Finder, deadline: Deadline, locked: Set[Record], tell: Callable[[], object]
) -> None:
    """Where there are several, an edit for one is seldom a mend, and is of use only if there is no other."""
    short = any(len(mend.edits) <= FEW_EDITS for mend in found.mends)
    deadline = deadline.within(TRYING_MORE_SECONDS if short else TRYING_SECONDS)
    for cause in found.causes:
        whole = len(found.causes) == 1 or cause.check == TOTALS
        for tried in try_edits(found.term, cause, find, deadline, locked) if whole or not found.offers else ():
            if isinstance(tried, Offer):
                found.add(tried)
            else:
                found.partial.setdefault(cause, tried)
            tell()
            if not (whole or isinstance(tried, Offer)) and tried.others_remain:
                break
