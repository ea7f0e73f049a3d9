"""Reasons that a term is impossible which need only counting. Pure Python, and quick at any size."""

from __future__ import annotations

from solver.deadline import Deadline
from solver.proofs.causes.cause import Cause
from solver.proofs.choices import Choices
from solver.proofs.counting.crowding import crowding_causes
from solver.proofs.counting.lone_classes import lone_class_causes
from solver.proofs.counting.staffing import staffing_causes
from solver.result import Reason
from solver.term import Term


def counting_reasons(term: Term) -> list[Reason]:
    """Each is enough to rule out a valid schedule; finding none proves nothing. They come without mends."""
    return [cause.reason(term) for cause in counting_causes(Choices(term), Deadline())]


def counting_causes(choices: Choices, deadline: Deadline) -> list[Cause]:
    """Raises ``OutOfTime``."""
    times = {}
    for klass in choices.term.classes:
        deadline.check()
        times[klass] = choices.open_times(klass)
    found = [
        *lone_class_causes(choices, times),
        *staffing_causes(choices.term, deadline),
        *crowding_causes(choices, times, deadline),
    ]
    return list({cause.text: cause for cause in found}.values())
