"""Penalties that no valid schedule can go below."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from solver.deadline import Deadline, OutOfTime
from solver.problem import STAFF, Course, Placement, Problem, Professor, Section
from solver.proofs.domains import Domains
from solver.proofs.relaxation.ascent import Ascent
from solver.proofs.relaxation.hint import Hint
from solver.proofs.relaxation.tasks import Tasks
from solver.rules.catalog import RULES
from solver.rules.rulebook import Rulebook
from solver.term import Term
from solver.times import UNTIMED

# Rounds of the ascent: the first and last step, as parts of a typical weight, and how many steps.
ROUNDS = ((0.4, 0.01, 60), (0.4, 0.001, 400))


@dataclass(frozen=True)
class Bound:
    value: int
    hint: Hint | None = None


def lower_bounds(term: Term, deadline: Deadline) -> Iterator[Bound]:
    """Bounds that never fall, quickest first. They end by the deadline, or sooner when no more can be gained."""
    with suppress(OutOfTime):
        tasks = Tasks(Domains(term), deadline)
        if (cheapest := sum(tasks.cheapest)) == math.inf:
            return
        yield Bound(best := round_up(term, cheapest * (1 - 1e-9)))
        weights = sorted(_soft_weights(term))
        if not weights:
            return
        ascent, typical = Ascent(tasks, deadline), weights[len(weights) // 2]
        for first, last, count in ROUNDS:
            value = ascent.climb(first * typical, last * typical, count, deadline)
            if value == math.inf:
                return
            best = max(best, round_up(term, value))
            yield Bound(best, ascent.hint())


def round_up(term: Term, value: float) -> int:
    """Every valid schedule's penalty is a multiple of the soft weights' greatest common divisor."""
    grain = math.gcd(*_soft_weights(term)) or 1
    return max(math.ceil(value / grain), 0) * grain


def prepare() -> None:
    """Compile the ascent, or load it from the cache."""
    credits = Decimal(1)
    problem = Problem(
        professors=(Professor("P", credits),),
        courses=(Course("C", credits, professors=("P",)),),
        sections=(Section("C", "1", Placement(meetings=UNTIMED)),),
    )
    Ascent(Tasks(Domains(Term(problem)), Deadline()), Deadline())


def _soft_weights(term: Term) -> list[int]:
    """The weights above 0 of the soft rules that this term could break."""
    problem = term.problem
    used = {
        "avoided_course": any(professor.avoids for professor in problem.professors),
        "no_preferred_course": any(professor.prefers for professor in problem.professors),
        "staff": problem.settings.allow_staff or any(STAFF in klass.fixed.professors for klass in term.own_classes),
    }
    usual = [weight for key, weight in term.weights.items() if weight and not RULES[key].hard and used.get(key, True)]
    return [*usual, *Rulebook.of(term).soft_weights()]
