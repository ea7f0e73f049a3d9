"""Making one child: mutate its parent, perhaps draft its professors afresh, and anneal it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from time import monotonic

import numpy as np

from solver.evolution.loop import Birth
from solver.running.run import Run
from solver.search.drafting.drafter import Drafter
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import NONE, Array
from solver.search.offering import found_by
from solver.search.pacing import anneal_in_slices
from solver.search.tuning import Tuning
from solver.search.walker import Tally, Walker

FEWEST_CLASSES = 50  # a smaller term gets as many moves as this one
MOST_MOVES = 20_000  # a class, in one anneal; longer runs get more generations instead
MOST_REPRODUCIBLE_MOVES = 500  # the same when generations are the budget, so that each takes a modest time
MOST_ROUNDS = 400
REVISING_ROUNDS = 200


@dataclass(frozen=True)
class Member:
    genes: Array
    tally: Tally
    cost: float
    firm: bool  # the style that made it

    @property
    def valid(self) -> bool:
        return self.tally.faults == 0


class Breeder:
    def __init__(self, run: Run, encoding: Encoding, tuning: Tuning) -> None:
        self._run, self._encoding, self._tuning = run, encoding, tuning
        self._seconds_a_move = 0.0

    def founder(self, seed: int) -> Member:
        return self._member(Walker(self._encoding, self._encoding.start, seed), firm=False)

    def breed(self, parent: Member, birth: Birth) -> Member:
        """The two styles take turns, until the last and longest generation, which goes on in its parents' styles."""
        run, tuning = self._run, self._tuning
        length = tuning.first_moves * tuning.growth ** min(birth.generation, 50)
        length = min(length, MOST_REPRODUCIBLE_MOVES if run.reproducible else MOST_MOVES)
        moves = int(length * max(len(self._encoding.tables["movable"]), FEWEST_CLASSES))
        next_too = moves * (1 + tuning.growth / 2) * self._seconds_a_move
        last = not run.reproducible and run.has_valid and next_too > run.deadline.seconds_left()
        turn = (birth.generation + birth.lane) % 2 == 0
        firm = parent.firm if last else turn
        genes = self._mutated(parent.genes, birth)
        if firm and turn and tuning.rounds and len(self._encoding.ranking.choices) > len(genes):
            if self._encoding.has_team_rules and birth.generation:
                genes = self._revised(genes, moves // 2, birth)
            else:
                genes = self._redraft(genes, min(tuning.rounds * (birth.generation + 1), MOST_ROUNDS), birth)
        walker = Walker(self._encoding, genes, birth.rng.getrandbits(63), tuning.firm if firm else tuning.loose)
        self._anneal(walker, moves, last)
        return self._member(walker, firm)

    def offer(self, member: Member) -> None:
        self._run.offer(found_by(self._run, self._encoding, member.genes, member.tally))

    def _mutated(self, genes: Array, birth: Birth) -> Array:
        """Some classes lose their time and room, which are then chosen afresh.

        So may a large cohort that breaks a rule on its week, since moving a few of its classes would mend nothing.
        """
        genes, rng = genes.copy(), np.random.default_rng(birth.rng.getrandbits(63))
        chosen = rng.random(len(genes)) < birth.mutation_rate
        if (large := self._encoding.tables["weeks"]["bulk"] > 1).any():
            walk = Walker(self._encoding, genes, 0).walk
            for week, diary in zip(walk.weeks[large], walk.diaries[large], strict=True):
                if diary["faults"] or (diary["penalty"] and rng.random() < 0.5):
                    chosen[walk.week_members[week["members_from"] : week["members_to"]]] = True
        genes["time"][chosen] = genes["room"][chosen] = NONE
        return genes

    @cached_property
    def _drafter(self) -> Drafter:
        return Drafter(self._encoding, self._tuning)

    def _redraft(self, genes: Array, rounds: int, birth: Birth) -> Array:
        run, genes = self._run, genes.copy()
        choices = self._drafter.draft(rounds, birth.rng.getrandbits(63), run.hint, run.deadline, genes)
        genes["time"][choices != genes["choice"]] = NONE
        genes["choice"] = choices
        return genes

    def _revised(self, genes: Array, moves: int, birth: Birth) -> Array:
        """Under rules on who teaches what together, drafts mend loads and short anneals mend those rules, in turns.

        They take about as long as ``moves`` would, and at most half of the time left.
        """
        run, tuning, best = self._run, self._tuning, None
        each = tuning.revising_moves * len(self._encoding.tables["movable"])
        deadline = run.deadline.within(run.deadline.seconds_left() / 2)
        for _ in range(moves // each + 1):
            drafted = self._redraft(best.genes if best else genes, REVISING_ROUNDS, birth)
            walker = Walker(self._encoding, drafted, birth.rng.getrandbits(63), tuning.revising)
            self._anneal(walker, each, last=False)
            member = self._member(walker, firm=True)
            best = member if best is None or member.cost <= best.cost else best
            if deadline.passed():
                break
        assert best
        return best.genes

    def _anneal(self, walker: Walker, moves: int, last: bool) -> None:
        """By the count of moves, but cooled in time for the deadline. The ``last`` anneal takes all the time left."""
        run, started, done, offered = self._run, monotonic(), 1, None
        for done in anneal_in_slices(walker, None if last else moves, run.deadline, by_clock=not run.reproducible):  # noqa: B007
            if not run.reproducible and (tally := walker.best_tally) != offered:
                offered = tally
                self.offer(self._member(walker, firm=False))
        self._seconds_a_move = (monotonic() - started) / done

    def _member(self, walker: Walker, firm: bool) -> Member:
        tally, weighting = walker.best_tally, self._encoding.weighting
        cost: float = tally.faults * weighting.most_price + tally.penalty + tally.moved * weighting.change_price
        cost += tally.twice * weighting.twice_price + tally.rehoused * weighting.rehousing_price
        return Member(walker.walk.best.copy(), tally, cost, firm)
