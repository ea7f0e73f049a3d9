"""Professors' loads and wishes (H3, S1, no preferred course): the rules that don't depend on times."""

from __future__ import annotations

from solver.search.kernels.compiler import kernel
from solver.search.kernels.layout import NOW, Walk


@kernel
def excess_load(s: Walk, p: int) -> int:
    """How far the professor is beyond the tolerance."""
    limits, load = s.professors[p], s.workloads[p].load
    return 0 if load == limits.excused else max(limits.least - load, load - limits.most, 0)


@kernel
def _soft_penalty(s: Walk, p: int) -> int:
    limits, load = s.professors[p], s.workloads[p].load
    off_target = (limits.least <= load < limits.ideal_least) | (limits.ideal_most < load <= limits.most)
    unwished = limits.has_wishes & (s.workloads[p].preferred == 0)
    return off_target * s.weights[0].S1 + unwished * s.weights[0].no_preferred_course


@kernel
def load_cost(s: Walk, p: int) -> float:
    """H3 counts once however far off the load is. The search also pays for the distance, to be led back."""
    excess = excess_load(s, p)
    if excess == 0:
        return float(_soft_penalty(s, p))
    return (
        _soft_penalty(s, p)
        + s.weights[0].S1
        + s.workloads[p].price * (s.tuning[0].x[0] + excess * s.weights[0].per_load)
    )


@kernel
def tally_load(s: Walk, p: int, sign: int) -> None:
    broken = excess_load(s, p) > 0
    s.tallies[NOW].faults += sign * broken
    s.tallies[NOW].penalty += sign * (_soft_penalty(s, p) + broken * s.weights[0].H3)


@kernel
def carry(s: Walk, c: int, choice: int, sign: int) -> None:
    """Add the class to the load of the choice's professor (``sign`` 1), or take it off (-1)."""
    workload = s.workloads[s.choices[choice].professor]
    workload.load += sign * s.classes[c].load
    workload.preferred += sign * s.choices[choice].preferred


@kernel
def charge_load(s: Walk, c: int, choice: int, sign: int) -> float:
    """``carry``, with the tally kept. Returns the change in cost."""
    p = s.choices[choice].professor
    before = load_cost(s, p)
    tally_load(s, p, -1)
    carry(s, c, choice, sign)
    tally_load(s, p, 1)
    return load_cost(s, p) - before
