"""Professors' loads and wishes (H3, S1, no preferred course): the rules that don't depend on times."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.layout import NOW, Walk

FAULT_SHARE = 0.5  # of the price, for being beyond the tolerance at all; each class's worth beyond it costs the price


@kernel
def excess_load(s: Walk, p: int, load: int) -> int:
    """How far ``load`` is beyond the professor's tolerance."""
    limits = s.professors[p]
    return 0 if load == limits.excused else max(limits.least - load, load - limits.most, 0)


@kernel
def load_cost(s: Walk, p: int, more_load: int, more_preferred: int) -> float:
    """What the professor would cost the search with this much more than they have.

    H3 counts once however far off the load is. The search also pays for the distance, to be led back.
    """
    limits, workload, weights = s.professors[p], s.workloads[p], s.weights[0]
    load = workload.load + more_load
    off_target = ((load < limits.ideal_least) | (load > limits.ideal_most)) & (load != limits.excused)
    unwished = limits.has_wishes & (workload.preferred + more_preferred == 0)
    cost = float(off_target * weights.S1 + unwished * weights.no_preferred_course)
    excess = excess_load(s, p, load)
    return cost + (excess > 0) * workload.price * (FAULT_SHARE + excess * weights.per_load)


@kernel
def load_penalty(s: Walk, p: int) -> int:
    limits, workload, weights = s.professors[p], s.workloads[p], s.weights[0]
    penalty = weights.no_preferred_course * (limits.has_wishes and workload.preferred == 0)
    if excess_load(s, p, workload.load) > 0:
        return penalty + weights.H3
    off_target = workload.load != limits.excused and not limits.ideal_least <= workload.load <= limits.ideal_most
    return penalty + off_target * weights.S1


@kernel
def tally_load(s: Walk, p: int, sign: int) -> None:
    s.tallies[NOW].faults += sign * (excess_load(s, p, s.workloads[p].load) > 0)
    s.tallies[NOW].penalty += sign * load_penalty(s, p)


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
    before = load_cost(s, p, 0, 0)
    tally_load(s, p, -1)
    carry(s, c, choice, sign)
    tally_load(s, p, 1)
    return load_cost(s, p, 0, 0) - before
