"""The default algorithm: each child of the genetic frame is annealed, and for longer as the run goes on."""

from __future__ import annotations

from dataclasses import dataclass
from math import exp
from random import Random
from time import monotonic

import numpy as np

from solver.evolution.loop import Birth, evolve
from solver.evolution.parameters import Parameters
from solver.run import Found, Run
from solver.search.encoding import Encoding
from solver.search.kernels.layout import NONE, Array
from solver.search.tuning import Tuning
from solver.search.walker import Walker

FIRST_MOVES = 100  # for each class, in the first generation
GROWTH = 4
SLICE = 20_000  # moves between looks at the clock


@dataclass(frozen=True)
class Member:
    genes: Array
    cost: float
    valid: bool


def search(run: Run, tuning: Tuning = Tuning()) -> None:
    encoding = Encoding(run.term, run.start, run.options.keep, tuning)
    parameters = Parameters(
        population=run.threads, mutation_rate=0.02, wait_limit=None, repair_tries=0, exploration=0.5
    ).overridden_by(run.options.evolution)
    breeder, rng = Breeder(run, encoding), Random(run.options.seed)
    first = breeder.offer(Walker(encoding, encoding.start, rng.getrandbits(63)))
    for _ in evolve([first] * parameters.population, breeder.breed, parameters, run.budget, rng, run.threads):
        pass


class Breeder:
    def __init__(self, run: Run, encoding: Encoding) -> None:
        self._run, self._encoding = run, encoding
        self._curve = encoding.weighting.temperatures(bool((encoding.start["room"] != NONE).any()))

    def breed(self, parent: Member, birth: Birth) -> Member:
        run = self._run
        walker = Walker(self._encoding, parent.genes, birth.rng.getrandbits(63))
        moves = FIRST_MOVES * len(parent.genes) * GROWTH ** min(birth.generation, 2 if run.reproducible else 20)
        done, began, seconds, share = 0, monotonic(), run.deadline.seconds_left(), 0.0
        while share < 1 and not run.deadline.passed():
            size = min(SLICE, moves // 50 + 1)
            walker.anneal(size, exp(np.interp(share, *self._curve)))
            done += size
            share = done / moves if run.reproducible else max(done / moves, (monotonic() - began) / seconds)
            if not run.reproducible:
                self.offer(walker)
        return self.offer(walker)

    def offer(self, walker: Walker) -> Member:
        run, genes = self._run, walker.walk.best.copy()
        faults, penalty, moved, rehoused = walker.best_tally
        found = Found(lambda: run.schedule_of(self._encoding.placements(genes)), penalty, faults, moved, rehoused)
        run.offer(found)
        return Member(genes, faults * 1e6 + penalty + moved * self._encoding.weighting.change_price, found.valid)
