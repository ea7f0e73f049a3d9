"""Why a term has no valid schedule, and what would give it one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from solver.deadline import Deadline, OutOfTime
from solver.problem import Problem, Schedule
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.cores import Attempt, search_parts, smallest
from solver.proofs.causes.mends import Finder, Mend, find_joint_mend, find_mend
from solver.proofs.causes.wording import describe
from solver.proofs.counting import counting_causes
from solver.proofs.counting.staffing import TOTALS
from solver.proofs.domains import Domains
from solver.proofs.model.satisfying import satisfy
from solver.proofs.size import LARGEST_MODEL, model_size
from solver.result import Reason
from solver.term import Term

# Once a term is proven impossible, the user is waiting for these.
SHRINKING_SECONDS = 4.0
MENDING_SECONDS = 4.0
MOST_REASONS = 20


@dataclass(frozen=True)
class Explanation:
    """With neither ``impossible`` nor a ``schedule``, nothing was proven in time."""

    impossible: bool = False
    reasons: tuple[Reason, ...] = ()
    schedule: Schedule | None = None
    mends: tuple[Mend, ...] = ()


def find_schedule(problem: Problem, deadline: Deadline) -> Schedule | None:
    domains = Domains(Term.of(problem))
    return satisfy(domains, None, deadline).schedule if model_size(domains) <= LARGEST_MODEL else None


def explain(
    term: Term,
    deadline: Deadline,
    *,
    start: Schedule | None = None,
    attempt: Attempt = lambda: None,
    find: Finder = find_schedule,
    on_proof: Callable[[Explanation], None] = lambda _: None,
) -> Explanation:
    """``attempt`` shows where to look first, and ``find`` tries the mends.

    ``on_proof`` hears that the term is impossible, and why as far as is known, before the explanation is finished.
    """
    domains = Domains(term)
    try:
        causes = counting_causes(domains, deadline)[:MOST_REASONS]
    except OutOfTime:
        return Explanation()
    if not causes:
        answer = search_parts(domains, attempt, deadline)
        if answer.possible is not False:
            return Explanation(schedule=answer.schedule)
        on_proof(Explanation(True, (Reason("No schedule can keep all the hard rules."),)))
        causes = [describe(domains, smallest(domains, answer.core, deadline.within(SHRINKING_SECONDS)))]
    on_proof(Explanation(True, tuple(cause.reason(term) for cause in causes)))
    return _mended(term, causes, find, deadline.within(MENDING_SECONDS))


def _mended(term: Term, causes: Sequence[Cause], find: Finder, deadline: Deadline) -> Explanation:
    """If a mend for the totals gives a valid schedule, the smaller causes were only a part of them."""
    reasons, mends = [], []
    for cause in causes:
        mend = find_mend(term, cause, find, deadline, alone=len(causes) == 1)
        reasons.append(cause.reason(term, str(mend or "")))
        if cause.check == TOTALS and mend and mend.schedule is not None:
            return Explanation(True, (reasons[-1],), mends=(mend,))
        mends += [mend] if mend else []
    unsolved = len(causes) > 1 and all(mend.schedule is None for mend in mends)
    if unsolved and (joint := find_joint_mend(term, find, deadline)):
        reasons[-1] = replace(reasons[-1], mend=f"{reasons[-1].mend} {joint}".strip())
        mends.append(joint)
    return Explanation(True, tuple(reasons), mends=tuple(mends))
