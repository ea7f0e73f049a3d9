"""A walk's schedule as a run sees it."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from solver.options import Keep
from solver.problem import Schedule
from solver.running.run import UNSHAPED, Found, Run
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import Array
from solver.search.tidying import tidied
from solver.search.walker import Tally
from solver.shape import Ties


def found_by(run: Run, encoding: Encoding, genes: Array, tally: Tally) -> Found:
    untidy = run.options.keep == Keep.FRESH and tally.moved and not tally.faults

    @cache
    def build() -> Schedule:
        return run.schedule_of(encoding.placements(tidied(encoding, genes) if untidy else genes))

    ties = Ties(tally.shaping, tally.worst, tally.squares) if encoding.weighting.shaping else UNSHAPED
    if not encoding.weighting.exact:
        return replace(run.recount(build()), ties=ties)
    return Found(build, tally.penalty, tally.faults, tally.moved, tally.rehoused, tally.twice, ties)
