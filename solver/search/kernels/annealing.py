"""Simulated annealing: the loop that picks and tries moves."""

from __future__ import annotations

import math

from solver.native.compiler import entry, kernel
from solver.native.reference import refer_to
from solver.search.kernels.bits import uniform
from solver.search.kernels.booking import add_step
from solver.search.kernels.chains import plan_chain
from solver.search.kernels.focus import list_troubled, pick_class
from solver.search.kernels.layout import Walk
from solver.search.kernels.moves import PASS_ALONG, REHOUSE, RETIME, carry_out
from solver.search.kernels.prices import review

REVIEWS = 300  # in an anneal, unless they would come more often than every half move a class, or less than every 4
PRICE_RANGE = 40  # how far the logarithm of a common price can go in an anneal
STRICT_FROM = 0.8  # the share of an anneal after which no fault is tolerated


@kernel
def _try_move(s: Walk, temperature: float) -> None:
    style, (c, focused) = s.style[0], pick_class(s)
    allowance = -temperature * math.log(uniform(s))
    klass = s.classes[c]
    may_retime = klass.needs_room or not klass.time_fixed
    if klass.choices_to - klass.choices_from == 1 or (may_retime and uniform(s) < style.retime_share):
        move = REHOUSE if klass.picky and klass.needs_room and uniform(s) < style.rehouse_share else RETIME
        add_step(s, c, s.genes[c].choice)
    else:
        move, effort = PASS_ALONG, style.effort
        if focused and uniform(s) < style.gain_share:
            # The first chain within an allowance mostly changes nothing, and would hide a longer one that gains.
            allowance, effort = -s.weights[0].rehousing_price / 2, style.gain_effort
        if not plan_chain(s, c, allowance, effort):
            return
    carry_out(s, allowance, move)


@entry
def anneal(walk: Walk, moves: int, first: float, last: float) -> None:
    """Try ``moves`` moves while going from share ``first`` of the anneal to share ``last``."""
    s = refer_to(walk)
    counters, classes, pace = s.counters[0], len(s.movable), (last - first) / moves
    interval = int(min(max(1 / (REVIEWS * pace), classes / 2), 4 * classes)) + 1
    for move in range(moves if classes else 0):
        share = first + move * pace
        if counters.until_review <= 0:
            tolerated = s.style[0].tolerated * classes * max(1 - share / STRICT_FROM, 0)
            review(s, tolerated, min(max(PRICE_RANGE * interval * pace, 0.002), 0.3))
            counters.until_review, counters.until_listing = interval, 0
        if counters.until_listing <= 0:
            list_troubled(s)
            counters.until_listing = s.style[0].listing * classes + 1
        counters.until_review -= 1
        counters.until_listing -= 1
        _try_move(s, s.temperatures[min(int(share * len(s.temperatures)), len(s.temperatures) - 1)])
