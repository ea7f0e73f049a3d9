"""Belief propagation between classes and professors, on all the rules that need no exact times.

Each class tells each candidate professor the odds that it needs them. Each professor weighs every set of classes
they could take, and answers with the odds that they can use that class. Reinforcement then feeds each belief back
into its own prior, ever more strongly, until every class has settled on one professor.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solver.native.compiler import entry, kernel
from solver.native.reference import refer_to
from solver.search.kernels.layout import Array, record

TINY = 1e-30
SURE = 1e14  # odds beyond this are lost in rounding when taken out of a sum

# One choice of one class. Its belief is ``prior * answer``, as a share of the class's ``total``.
EDGE = record(prior=np.float64, answer=np.float64, taken=np.float64, left=np.float64, klass=np.int32)
SUMS = record(total=np.float64, top=np.float64, next_total=np.float64, next_top=np.float64)
# A professor's edges that are alike in load and in times. ``count_weights[counts_from + n]`` is for taking n of them.
GROUP = record(edges_from=np.int32, edges_to=np.int32, load=np.int32, most=np.int32, counts_from=np.int32)
PERSON = record(groups_from=np.int32, groups_to=np.int32, loads=np.int32)


class Beliefs(NamedTuple):
    people: Array
    groups: Array
    count_weights: Array
    load_weights: Array  # [professor, load]
    edges: Array
    sums: Array  # of each class
    # Room for one professor's work.
    by_count: Array  # [row, n] -> the weight of taking n of a group's edges so far
    by_load: Array  # [group, load] -> the weight of reaching that load with the groups before it
    rest_by_count: Array  # the same two for all that comes after
    rest_by_load: Array


@kernel
def _count_forward(b: Beliefs, g: int, row: int) -> int:
    """Take in the group's edges, a row of ``by_count`` for each. Returns the last row."""
    group, table = b.groups[g], b.by_count
    for n in range(group.most + 1):
        table[row, n] = n == 0
    for e in range(group.edges_from, group.edges_to):
        edge = b.edges[e]
        total, belief = b.sums[edge.klass].total, edge.prior * edge.answer
        odds = min(edge.prior / max(total - belief, total / SURE), SURE)
        edge.left = 1 / (1 + odds)
        edge.taken = odds * edge.left
        table[row + 1, 0] = table[row, 0] * edge.left
        for n in range(1, group.most + 1):
            table[row + 1, n] = table[row, n] * edge.left + table[row, n - 1] * edge.taken
        row += 1
    return row


@kernel
def _answer_backward(b: Beliefs, g: int, row: int) -> int:
    """Answer each edge of the group from all the others. Returns the group's first row."""
    group, rest = b.groups[g], b.rest_by_count
    for e in range(group.edges_to - 1, group.edges_from - 1, -1):
        edge, row = b.edges[e], row - 1
        taken = left = 1e-300
        for n in range(group.most + 1):
            taken += b.by_count[row, n] * rest[n + 1]
            left += b.by_count[row, n] * rest[n]
            rest[n] = rest[n] * edge.left + rest[n + 1] * edge.taken
        answer = min(max(taken / left, TINY), 1 / TINY)
        sums = b.sums[edge.klass]
        sums.total = max(sums.total + edge.prior * (answer - edge.answer), edge.prior * answer)
        edge.answer = answer
    return row


@kernel
def _load_forward(b: Beliefs, g: int, row: int, layer: int, loads: int) -> None:
    group, table = b.groups[g], b.by_load
    for load in range(loads):
        table[layer + 1, load] = 0
    for n in range(group.most + 1):
        weight, added = b.by_count[row, n] * b.count_weights[group.counts_from + n], n * group.load
        for load in range(added, loads):
            table[layer + 1, load] += table[layer, load - added] * weight


@kernel
def _load_backward(b: Beliefs, g: int, row: int, layer: int, loads: int) -> None:
    group, rest = b.groups[g], b.rest_by_load
    for n in range(group.most + 1):
        weight, added = 0.0, n * group.load
        for load in range(added, loads):
            weight += b.by_load[layer, load - added] * rest[load]
        b.rest_by_count[n] = weight * b.count_weights[group.counts_from + n]
    b.rest_by_count[group.most + 1] = 0
    for load in range(loads):
        weight = 0.0
        for n in range(group.most + 1):
            if load + n * group.load < loads:
                weight += b.by_count[row, n] * b.count_weights[group.counts_from + n] * rest[load + n * group.load]
        rest[load] = weight


@kernel
def _ask(b: Beliefs, p: int) -> None:
    """A knapsack over the professor's groups, summed forward and then backward."""
    person, row = b.people[p], -1
    for load in range(person.loads):
        b.by_load[0, load], b.rest_by_load[load] = load == 0, b.load_weights[p, load]
    for g in range(person.groups_from, person.groups_to):
        row = _count_forward(b, g, row + 1)
        _load_forward(b, g, row, g - person.groups_from, person.loads)
    for g in range(person.groups_to - 1, person.groups_from - 1, -1):
        _load_backward(b, g, row, g - person.groups_from, person.loads)
        row = _answer_backward(b, g, row) - 1


@kernel
def _reinforce(b: Beliefs, strength: float) -> None:
    for e in range(len(b.edges)):
        edge = b.edges[e]
        sums = b.sums[edge.klass]
        share = edge.prior * edge.answer / sums.total
        edge.prior = max(edge.prior * (1 - strength + strength * share) / sums.top, TINY)
        sums.next_total += edge.prior * edge.answer
        sums.next_top = max(sums.next_top, edge.prior)
    for c in range(len(b.sums)):
        sums = b.sums[c]
        sums.total, sums.top, sums.next_total, sums.next_top = sums.next_total, sums.next_top, 0, 0


@entry
def propagate(beliefs: Beliefs, first: int, last: int, rounds: int, reinforcement: float) -> None:
    """Rounds ``first`` to ``last`` of ``rounds``."""
    b = refer_to(beliefs)
    for done in range(first, last):
        _reinforce(b, reinforcement * (done / rounds) ** 2)
        for p in range(len(b.people)):
            _ask(b, p)
