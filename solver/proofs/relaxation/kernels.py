"""Compiled: each professor's cheapest pick at given prices, and the ascent that moves the prices."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.native.compiler import entry, kernel
from solver.native.reference import refer_to

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

MOMENTUM = 0.8
HASTE = 0.3  # the part of a step by which a price falls as soon as its task is taken, so that rivals look elsewhere
HERD = 0.3  # the weight of the step that all tasks of one load take together


class Market(NamedTuple):
    """Each pair of columns "first and last" is a half-open range of rows in the array that it names."""

    people: Ints  # first and last group, first and last arc, first and last end
    groups: Ints  # first and last offer, most, the three lanes, whether the parts of the day share a lane
    arcs: Ints
    end_nodes: Ints
    end_costs: Floats
    offer_tasks: Ints
    offer_costs: Floats  # by part of the day
    herds: Ints  # for each task, a number that tasks of equal load share
    loads: Floats  # for each task, scaled so that the squares of those with a choice of professor sum to 1
    herd_weights: Floats
    members: Ints  # pairs of a task and a quota that it counts toward
    quota_parts: Ints
    quota_sizes: Floats


class Prices(NamedTuple):
    """A task pays its price to whoever takes it, and a quota charges its price to each task that counts toward it."""

    now: Floats  # for the tasks, then the quotas
    drift: Floats
    smooth: Floats  # a running mean of ``now``, which gives a better bound
    shares: Floats  # a running mean of how often each offer is taken in each part of the day, flattened


class Scratch(NamedTuple):
    pay: Floats  # by task and part of the day
    taken: Floats  # the same
    slope: Floats
    herd_drift: Floats
    cutoffs: Floats
    table: Floats
    last_link: Ints
    links: Ints  # 3 * offer + part of the day, and the link before it
    distance: Floats
    via: Ints


@kernel
def _find_cutoffs(market: Market, work: Scratch, first: int, last: int, most: int) -> None:
    """Only the ``most`` cheapest offers for a part of the day can be in a cheapest pick."""
    cutoffs = work.cutoffs
    for part in range(3):
        for rank in range(most):
            cutoffs[part, rank] = 1e300
        for offer in range(first, last):
            net, rank = market.offer_costs[offer, part] - work.pay[market.offer_tasks[offer], part], most - 1
            if net < cutoffs[part, rank]:
                while rank and cutoffs[part, rank - 1] > net:
                    cutoffs[part, rank] = cutoffs[part, rank - 1]
                    rank -= 1
                cutoffs[part, rank] = net


@kernel
def _fill_table(market: Market, work: Scratch, group: int, origin: int, used: int) -> tuple[int, int]:
    """A knapsack: the cheapest way to put so many of a group's offers in each lane. Returns cells and links used."""
    row, table = market.groups[group], work.table
    first, last, most, across, down, deep = row[0], row[1], row[2], row[3] + 1, row[4] + 1, row[5] + 1
    for cell in range(origin, origin + across * down * deep):
        table[cell] = np.inf
    table[origin], work.last_link[origin] = 0.0, -1
    if not most:
        return origin + 1, used
    _find_cutoffs(market, work, first, last, most)
    strides, filled = (1, 1, 1) if row[6] else (1, across, across * down), 0
    for offer in range(first, last):
        costs, pay = market.offer_costs[offer], work.pay[market.offer_tasks[offer]]
        nets = (costs[0] - pay[0], costs[1] - pay[1], costs[2] - pay[2])
        cutoffs = work.cutoffs[:, most - 1]
        worth = (nets[0] <= cutoffs[0], nets[1] <= cutoffs[1], nets[2] <= cutoffs[2])
        if not (worth[0] or worth[1] or worth[2]):
            continue
        for evening in range(min(filled, deep - 1), -1, -1):
            for afternoon in range(min(filled - evening, down - 1), -1, -1):
                for morning in range(min(filled - evening - afternoon, across - 1), -1, -1):
                    cell = origin + morning + across * (afternoon + down * evening)
                    for part in range(3):
                        if worth[part] and table[cell] + nets[part] < table[cell + strides[part]]:
                            table[cell + strides[part]] = table[cell] + nets[part]
                            work.links[used, 0], work.links[used, 1] = 3 * offer + part, work.last_link[cell]
                            work.last_link[cell + strides[part]] = used
                            used += 1
        filled = min(filled + 1, most - 1)
    return origin + across * down * deep, used


@kernel
def _cheapest_shape(market: Market, work: Scratch, person: int) -> tuple[float, int]:
    """The length and last node of the shortest path through a professor's shapes."""
    row, arcs, distance = market.people[person], market.arcs, work.distance
    cells = links = 0
    for group in range(row[0], row[1]):
        cells, links = _fill_table(market, work, group, cells, links)
    distance[0] = 0.0
    for arc in range(row[2], row[3]):
        distance[arcs[arc, 1]] = np.inf
    for arc in range(row[2], row[3]):
        length = distance[arcs[arc, 0]] + work.table[arcs[arc, 2]]
        if length < distance[arcs[arc, 1]]:
            distance[arcs[arc, 1]], work.via[arcs[arc, 1]] = length, arc
    best, node = np.inf, 0
    for end in range(row[4], row[5]):
        length = distance[market.end_nodes[end]] + market.end_costs[end]
        if length < best:
            best, node = length, market.end_nodes[end]
    return best, node


@entry
def trade(market: Market, work: Scratch, prices: Floats, haste: float, shares: Floats, share: float) -> float:
    """Let everyone pick, and add ``share`` to ``shares`` for each pick. With no ``haste``, the result is a bound."""
    tasks, total, market_at, work_at = len(market.loads), 0.0, refer_to(market), refer_to(work)
    for task in range(tasks):
        total += prices[task]
        for part in range(3):
            work.pay[task, part], work.taken[task, part] = prices[task] + haste / 2, 0.0
    for quota in range(len(market.quota_sizes)):
        total -= prices[tasks + quota] * market.quota_sizes[quota]
    for member in range(len(market.members)):
        task, quota = market.members[member, 0], market.members[member, 1]
        work.pay[task, market.quota_parts[quota]] -= prices[tasks + quota]
    for person in range(len(market.people)):
        cost, node = _cheapest_shape(market_at, work_at, person)
        total += cost
        while node:
            link, node = work.last_link[market.arcs[work.via[node], 2]], market.arcs[work.via[node], 0]
            while link >= 0:
                pick, link = work.links[link, 0], work.links[link, 1]
                task = market.offer_tasks[pick // 3]
                work.taken[task, pick % 3] += 1
                shares[pick] += share
                for part in range(3):
                    work.pay[task, part] -= haste
    return total


@entry
def ascend(market: Market, work: Scratch, prices: Prices, steps: Floats, blend: float, share: float) -> None:
    """Raise the price of a task that nobody takes or a quota that is overrun, and lower those in the opposite case.

    Tasks of one load also move together, and all in proportion to load: the bound rises only gently along those
    directions, yet the prices may have far to go there.
    """
    tasks, now, drift, slope = len(market.loads), prices.now, prices.drift, work.slope
    for step in steps:
        trade(market, work, now, HASTE * step, prices.shares, share)
        for task in range(tasks):
            slope[task] = 1 - work.taken[task, 0] - work.taken[task, 1] - work.taken[task, 2]
        for quota in range(len(market.quota_sizes)):
            slope[tasks + quota] = -market.quota_sizes[quota]
        for member in range(len(market.members)):
            task, quota = market.members[member, 0], market.members[member, 1]
            slope[tasks + quota] += work.taken[task, market.quota_parts[quota]]
        for n in range(len(now)):
            drift[n] += (1 - MOMENTUM) * (slope[n] - drift[n])
        load_drift, heaviest = 0.0, 1e-300
        for herd in range(len(work.herd_drift)):
            work.herd_drift[herd] = 0.0
        for task in range(tasks):
            load_drift, heaviest = load_drift + market.loads[task] * drift[task], max(heaviest, market.loads[task])
            work.herd_drift[market.herds[task]] += drift[task] * market.herd_weights[market.herds[task]]
        for task in range(tasks):
            together = load_drift * market.loads[task] / heaviest + HERD * work.herd_drift[market.herds[task]]
            now[task] += step * (drift[task] + together)
        for n in range(tasks, len(now)):
            now[n] = max(now[n] + step * drift[n], 0.0)
        for n in range(len(now)):
            prices.smooth[n] += blend * (now[n] - prices.smooth[n])
