"""Reasons that a term is impossible which need only counting. Pure Python, and quick at any size."""

from __future__ import annotations

from solver.deadline import Deadline
from solver.proofs.causes.cause import Cause
from solver.proofs.counting.crowding import crowding_causes
from solver.proofs.counting.lone_classes import lone_class_causes
from solver.proofs.counting.shares import share_causes
from solver.proofs.counting.staffing import staffing_causes
from solver.proofs.domains import Domains
from solver.result import Reason
from solver.term import Term


def counting_reasons(term: Term) -> list[Reason]:
    """Each is enough to rule out a valid schedule; finding none proves nothing. They come without mends."""
    return [cause.reason(term) for cause in counting_causes(Domains(term), Deadline())]


def counting_causes(domains: Domains, deadline: Deadline) -> list[Cause]:
    """Raises ``OutOfTime``."""
    times = {}
    for klass in domains.term.classes:
        deadline.check()
        times[klass] = domains.open_times(klass)
    found = [
        *lone_class_causes(domains, times),
        *staffing_causes(domains.term, deadline),
        *crowding_causes(domains, times, deadline),
        *share_causes(domains, times, deadline),
    ]
    return list({cause.text: cause for cause in found}.values())
