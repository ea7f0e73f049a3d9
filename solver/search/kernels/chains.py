"""Planning a chain: a class goes to another professor, who passes one of theirs on, and so on.

This is the thesis's credit repair, widened to a breadth-first search that weighs every cost but those of exact times.
A chain ends with a professor who can take one more class, or with a class for the professor who gave up the first.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, uniform
from solver.search.kernels.booking import add_step
from solver.search.kernels.layout import MOST_STEPS, NONE, Walk
from solver.search.kernels.loads import load_cost
from solver.search.kernels.members import roster_of

LONGEST = MOST_STEPS // 2
BRANCHING = 16  # professors tried for one class
TAKEN = 0.7  # some chains are passed over, lest one whose times can't work always hide the rest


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
    """Also true of any professor once the chain is as long as a move can hold."""
    for _ in range(LONGEST):
        if s.nodes[node].professor == p:
            return True
        node = s.nodes[node].parent
        if node == NONE:
            return False
    return True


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
def _closes(s: Walk, c: int, slack: float) -> bool:
    """Whether the professor who gave up the first class can afford to take this one."""
    given, taken, back = s.standings[s.nodes[0].klass], s.standings[c], s.choices[s.standings[c].way_back]
    cost = load_cost(s, s.nodes[0].professor, taken.load - given.load, back.preferred - given.preferred)
    return slack > back.floor + cost and uniform(s) < TAKEN


@kernel
def _extend(s: Walk, node: int, choice: int, open_end: float) -> bool:
    """Try giving the node's class to the choice's professor. True once a whole chain has been added to the move."""
    chain, load = s.counters[0].chains, s.standings[s.nodes[node].klass].load
    p, preferred = s.choices[choice].professor, s.choices[choice].preferred
    slack = s.nodes[node].slack - s.choices[choice].floor + load_cost(s, p, 0, 0)
    if slack > open_end and slack > open_end + load_cost(s, p, load, preferred) and uniform(s) < TAKEN:
        _add_steps(s, node, choice)
        return True
    first, last = roster_of(s, p)
    for i in range(first, last):
        c = s.roster[i]
        standing = s.standings[c]
        marked, fresh = standing.marked == chain, standing.reached != chain and s.counters[0].nodes < len(s.nodes)
        if not (marked or fresh):
            continue
        left = slack + standing.cost - load_cost(s, p, load - standing.load, preferred - standing.preferred)
        if marked and _closes(s, c, left):
            add_step(s, c, standing.way_back)
            _add_steps(s, node, choice)
            return True
        if fresh and left > standing.floor:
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
    open_end = load_cost(s, origin, -s.standings[c].load, -s.standings[c].preferred)
    _add_node(s, c, origin, NONE, NONE, slack)
    _mark_ways_back(s, origin, slack - s.standings[c].floor)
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
