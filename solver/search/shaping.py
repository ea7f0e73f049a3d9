"""Breaking ties: annealing the best schedule among its equals, for shape and then for the worst-off professor."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count
from random import Random
from time import monotonic

from solver.deadline import Deadline
from solver.running.run import Found, Run
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import Array
from solver.search.offering import found_by
from solver.search.pacing import anneal_in_slices
from solver.search.tuning import DEFAULT, Tuning
from solver.search.walker import Walker

FEWEST_CLASSES = 20  # a smaller term gets as many moves as this one
FIRST_MOVES, MOST_MOVES = 150, 1200  # a class, in one round
MOST_REPRODUCIBLE_MOVES = 300
USED = 0.97  # of the time left, so that the result is ready within the limit
FINISHING = 2  # how many times longer the result takes to build than the schedule that it began from


def shape(run: Run, tuning: Tuning = DEFAULT) -> None:
    """Rounds grow longer, and go on while they improve. A reproducible run has at most its number of generations."""
    has_time = run.can_shape_within(run.closing.seconds_left()) and not run.closing.passed()
    if not (has_time and (best := run.best) and best.valid) or run.is_unchanged(best):
        return
    encoding, rng = Encoding(run.term, run.start, run.options.keep, shaping=True), Random(run.options.seed)
    if not (classes := len(encoding.tables["movable"])):
        return
    longest = MOST_REPRODUCIBLE_MOVES if run.reproducible else MOST_MOVES
    began = monotonic()
    shaped, genes = best, encoding.genes_of(best.build())
    deadline = run.closing.within(USED * run.closing.seconds_left() - FINISHING * (monotonic() - began))
    with ThreadPoolExecutor(run.threads, "shape") as threads:
        for number in range(run.options.iterations or 0) if run.reproducible else count():
            if run.best and run.best is not shaped:  # a proof has brought a lower penalty
                shaped, genes = run.best, encoding.genes_of(run.best.build())
            moves = min(FIRST_MOVES * 2**number, longest) * max(classes, FEWEST_CLASSES)
            seeds = [rng.getrandbits(63) for _ in range(run.threads)]
            rounds = threads.map(partial(_anneal, run, encoding, tuning, genes, moves, deadline), seeds)
            found, reached = min(rounds, key=lambda each: (each[0].broken, run.rank(each[0])))
            if (not run.offer(found) and number > 1) or deadline.passed():
                return
            if run.best is found:
                shaped, genes = found, reached


def _anneal(
    run: Run, encoding: Encoding, tuning: Tuning, genes: Array, moves: int, deadline: Deadline, seed: int
) -> tuple[Found, Array]:
    walker = Walker(encoding, genes, seed, tuning.shaping)
    for _ in anneal_in_slices(walker, moves, deadline, by_clock=not run.reproducible):
        pass
    return found_by(run, encoding, walker.walk.best, walker.best_tally), walker.walk.best
