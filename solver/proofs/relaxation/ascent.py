"""Finding prices that give a high bound."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from solver.deadline import Deadline
from solver.native.compiler import compile_all
from solver.proofs.relaxation import kernels
from solver.proofs.relaxation.hint import Hint
from solver.proofs.relaxation.kernels import Floats, Market, Prices, Scratch
from solver.proofs.relaxation.layout import Layout, lay_out
from solver.proofs.relaxation.quotas import Quota, list_quotas
from solver.proofs.relaxation.tasks import Tasks

OFFERS_A_CALL = 500_000  # about 20 ms of work between looks at the deadline
ROUNDING = 1e-9  # far above the relative error of the sums that make a bound


class Ascent:
    def __init__(self, tasks: Tasks, deadline: Deadline) -> None:
        layout = lay_out(tasks, deadline)
        self._tasks, self._names = tasks, layout.names
        self._market = market = _market(tasks, layout, list(list_quotas(tasks.domains, deadline)))
        start = np.concatenate([tasks.cheapest, np.zeros(len(market.quota_sizes))])
        self._prices = Prices(start, np.zeros_like(start), start.copy(), np.zeros(market.offer_costs.size))
        self._work = _scratch(market, layout.scratch)
        compile_all(market, self._work, self._prices)

    def climb(self, first_step: float, last_step: float, count: int, deadline: Deadline) -> float:
        """Take ``count`` ever smaller steps, and return the bound at the prices reached."""
        market, work, prices = self._market, self._work, self._prices
        steps, blend = np.geomspace(first_step, last_step, count), min(20 / count, 0.5)
        prices.shares[:] = 0
        at_once = max(OFFERS_A_CALL // (len(market.offer_tasks) + len(market.arcs) + 1), 1)
        for half, share in zip(np.array_split(steps, 2), (0.0, 1 / (count // 2)), strict=True):
            for done in range(0, len(half), at_once):
                deadline.check()
                kernels.ascend(market, work, prices, half[done : done + at_once], blend, share)
        value = kernels.trade(market, work, prices.smooth, 0.0, prices.shares, 0.0)
        return value - ROUNDING * (1 + float(np.abs(prices.smooth).sum()) + min(abs(value), 1e300))

    def hint(self) -> Hint:
        classes, count = self._tasks.classes, len(self._tasks.domains.term.own_classes)
        hint = Hint([{} for _ in range(count)], [0.0] * count)
        for klass, price in zip(classes, self._prices.smooth.tolist(), strict=False):
            if not klass.outside:
                hint.prices[klass.index] += price
        for pick in np.flatnonzero(self._prices.shares).tolist():
            if not (klass := classes[self._market.offer_tasks[pick // 3]]).outside:
                hint.shares[klass.index][self._names[pick // 3], pick % 3] = float(self._prices.shares[pick])
        return hint


def _market(tasks: Tasks, layout: Layout, quotas: Sequence[Quota]) -> Market:
    offer_tasks = _whole([offer.task for offer in layout.offers])
    contested = np.bincount(offer_tasks, minlength=len(tasks.classes)) > 1
    loads = np.array([float(klass.load) for klass in tasks.classes]) * contested
    _, herds, sizes = np.unique(np.where(contested, loads, -1), return_inverse=True, return_counts=True)
    task_of = {klass.index: task for task, klass in enumerate(tasks.classes)}
    return Market(
        _whole(layout.people).reshape(-1, 6),
        _whole(layout.groups).reshape(-1, 7),
        _whole(layout.arcs).reshape(-1, 3),
        _whole([node for node, _ in layout.ends]),
        _real([cost for _, cost in layout.ends]),
        offer_tasks,
        _real([offer.costs for offer in layout.offers]).reshape(-1, 3),
        _whole(herds),
        loads / (np.linalg.norm(loads) or 1),
        1 / np.sqrt(sizes),
        _whole([(task_of[index], n) for n, quota in enumerate(quotas) for index in quota.classes]).reshape(-1, 2),
        _whole([quota.part for quota in quotas]),
        _real([quota.size for quota in quotas]),
    )


def _scratch(market: Market, rows: int) -> Scratch:
    tasks = len(market.loads)
    return Scratch(
        pay=np.empty((tasks, 3)),
        taken=np.empty((tasks, 3)),
        slope=np.empty(tasks + len(market.quota_sizes)),
        herd_drift=np.empty(len(market.herd_weights)),
        cutoffs=np.empty((3, market.groups[:, 2].max(initial=1))),
        table=np.empty(rows),
        last_link=np.empty(rows, np.int64),
        links=np.empty((rows, 2), np.int64),
        distance=np.empty(rows),
        via=np.empty(rows, np.int64),
    )


def _whole(rows: object) -> kernels.Ints:
    return np.array(rows, np.int64)


def _real(rows: object) -> Floats:
    return np.array(rows, np.float64)
