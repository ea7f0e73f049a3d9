"""What each professor loses: the last of the ties to be broken, and counted only by a search that breaks them."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import spread, touch
from solver.search.kernels.costs import is_trio
from solver.search.kernels.layout import NO_TIME, NOW, Walk
from solver.search.kernels.loads import load_penalty
from solver.search.kernels.members import roster_of, teachers
from solver.search.kernels.rooms import profile_room_penalty
from solver.search.kernels.weeks import week_cost


@kernel
def _own_loss(s: Walk, c: int, p: int) -> int:
    """From one class by itself. Rules on a member of a team are not told apart, and are left out."""
    gene = s.genes[c]
    chosen, (first, last) = s.choices[gene.choice], teachers(s, c, gene.choice)
    loss = s.professors[p].part_cost[s.times[gene.time].part]
    if last - first == 1:
        loss += chosen.cost + s.time_costs[s.profiles[chosen.profile].costs, gene.time]
        loss += profile_room_penalty(s, chosen.profile, gene.time, gene.room)[0]
    return loss


@kernel
def _loss(s: Walk, p: int) -> int:
    (first, last), weights, loss = roster_of(s, p), s.weights[0], load_penalty(s, p)
    ours = len(s.classes) - weights.outside
    for i in range(first, last):
        a, time = s.roster[i], s.genes[s.roster[i]].time
        loss += _own_loss(s, a, p) if a < ours else 0
        for j in range(first, i if time != NO_TIME else first):
            b, then = s.roster[j], s.genes[s.roster[j]].time
            loss += spread(s, time, then) * weights.S7 * (min(a, b) < ours)
            for k in range(first, j):
                third = s.genes[s.roster[k]].time
                if touch(s, time, third) | touch(s, then, third) and min(a, b, s.roster[k]) < ours:
                    loss += is_trio(s, time, then, third) * weights.S6
    for w in range(s.professors[p].weeks_from, s.professors[p].weeks_to):
        if not s.weeks[w].shapes:
            week_cost(s, w)
            loss += s.diaries[w].penalty
    return loss


@kernel
def _tally_losses(s: Walk) -> None:
    worst, squares = 0, 0.0
    for loss in s.losses:
        worst, squares = max(worst, loss), squares + float(loss) * loss
    s.tallies[NOW].worst, s.tallies[NOW].squares = worst, squares


@kernel
def count_all_losses(s: Walk) -> None:
    for p in range(len(s.losses)):
        s.losses[p] = _loss(s, p)
    _tally_losses(s)


@kernel
def count_losses(s: Walk) -> float:
    """Of those whom the move touches. Returns the change in cost, which heeds all who lose much and most the worst."""
    changed, worst, squares = False, s.tallies[NOW].worst, s.tallies[NOW].squares
    for i in range(s.counters[0].steps):
        step = s.steps[i]
        for n in range(1 + (step.choice != step.old_choice)):
            first, last = teachers(s, step.klass, step.old_choice if n else step.choice)
            for member in range(first, last):
                loss = _loss(s, s.members[member])
                changed |= loss != s.losses[s.members[member]]
                s.losses[s.members[member]] = loss
    if not changed:
        return 0.0
    _tally_losses(s)
    now = s.tallies[NOW]
    return s.weights[0].loss_price * (now.worst - worst + (now.squares - squares) / max(now.worst + worst, 1))
