"""Planning a chain: a class goes to another professor, who passes one of theirs on, and so on.

This is the thesis's credit repair, widened to a breadth-first search that weighs every cost but those of exact times.
A chain ends with a professor who can take one more class, or with a class for the professor who gave up the first.
"""

from __future__ import annotations

from solver.search.kernels.bits import below, uniform
from solver.search.kernels.booking import add_step
from solver.search.kernels.compiler import kernel
from solver.search.kernels.costs import roster_of
from solver.search.kernels.layout import BRANCHING, NONE, Walk
from solver.search.kernels.loads import load_cost


@kernel
def _mark_ways_back(s: Walk, origin: int, slack: float) -> None:
    """Note on each class that ``origin`` could take how it would go there, so that closing a chain is a look-up."""
    for i in range(s.professors[origin].offers_from, s.professors[origin].offers_to):
        offer = s.offers[i]
        if offer.regret >= slack:
            return
        s.standings[offer.klass].marked = s.counters[0].chains
        s.standings[offer.klass].way_back = offer.choice


@kernel
def _is_in_chain(s: Walk, node: int, p: int) -> bool:
    while node != NONE:
        if s.nodes[node].professor == p:
            return True
        node = s.nodes[node].parent
    return False


@kernel
def _add_steps(s: Walk, node: int, choice: int) -> None:
    while node != NONE:
        add_step(s, s.nodes[node].klass, choice)
        node, choice = s.nodes[node].parent, s.nodes[node].parent_choice


@kernel
def _add_node(s: Walk, c: int, p: int, parent: int, parent_choice: int, slack: float) -> None:
    node = s.nodes[s.counters[0].nodes]
    node.klass, node.professor, node.parent, node.parent_choice, node.slack = c, p, parent, parent_choice, slack
    s.standings[c].reached = s.counters[0].chains
    s.counters[0].nodes += 1


@kernel
def _preferred(s: Walk, c: int) -> int:
    return s.choices[s.genes[c].choice].preferred


@kernel
def _extend(s: Walk, node: int, choice: int, open_end: float) -> bool:
    """Try giving the node's class to the choice's professor. True once a whole chain has been added to the move."""
    first, origin, chain = s.nodes[0].klass, s.nodes[0].professor, s.counters[0].chains
    p, preferred, load = s.choices[choice].professor, s.choices[choice].preferred, s.classes[s.nodes[node].klass].load
    slack = s.nodes[node].slack - s.choices[choice].floor + load_cost(s, p, 0, 0)
    if slack > load_cost(s, p, load, preferred) + open_end and uniform(s) < s.tuning[0].x[4]:
        _add_steps(s, node, choice)
        return True
    start, end = roster_of(s, p)
    for i in range(start, end):
        c = s.roster[i]
        standing = s.standings[c]
        if standing.reached == chain and standing.marked != chain:
            continue
        left = slack + standing.cost - load_cost(s, p, load - s.classes[c].load, preferred - _preferred(s, c))
        if left <= standing.floor:
            continue
        if standing.marked == chain:
            back = s.choices[standing.way_back]
            more_load = s.classes[c].load - s.classes[first].load
            if (
                left > back.floor + load_cost(s, origin, more_load, back.preferred - _preferred(s, first))
                and uniform(s) < s.tuning[0].x[4]
            ):
                add_step(s, c, standing.way_back)
                _add_steps(s, node, choice)
                return True
        if standing.reached != chain and s.counters[0].nodes < len(s.nodes):
            _add_node(s, c, p, node, choice, left)
    return False


@kernel
def _affordable_choices(s: Walk, node: int) -> int:
    klass = s.classes[s.nodes[node].klass]
    choice = klass.choices_from
    while choice < klass.choices_to and s.choices[choice].floor < s.nodes[node].slack:
        choice += 1
    return choice - klass.choices_from


@kernel
def plan_chain(s: Walk, c: int, allowance: float, effort: int) -> bool:
    """Add to the move a chain from this class that may cost less than ``allowance``, if one is soon found.

    Every part of the way must be affordable too. That loses little: some class of a good cycle is a good start.
    """
    counters, origin = s.counters[0], s.choices[s.genes[c].choice].professor
    counters.chains += 1
    counters.nodes = 0
    slack = allowance + s.standings[c].cost + load_cost(s, origin, 0, 0)
    open_end = load_cost(s, origin, -s.classes[c].load, -_preferred(s, c))
    _add_node(s, c, origin, NONE, NONE, slack)
    _mark_ways_back(s, origin, slack - s.standings[c].floor + s.tuning[0].x[1])
    node = 0
    while node < counters.nodes and effort > 0:
        first, count = s.classes[s.nodes[node].klass].choices_from, _affordable_choices(s, node)
        turn = below(s, count)
        for n in range(min(count, BRANCHING)):
            choice = first + (n + turn if n + turn < count else n + turn - count)
            if not _is_in_chain(s, node, s.choices[choice].professor) and _extend(s, node, choice, open_end):
                return True
            effort -= 1
        node += 1
    return False
