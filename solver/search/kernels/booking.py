"""Putting classes into the schedule and taking them out, and the record that lets a move be undone."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.caps import count_in_caps
from solver.search.kernels.costs import full_cost
from solver.search.kernels.layout import BEFORE, BEST, NO_TIME, NONE, NOW, Walk
from solver.search.kernels.loads import carry, charge_load
from solver.search.kernels.members import roster_of, teachers
from solver.search.kernels.rooms import book_room
from solver.search.kernels.weeks import enter_weeks


@kernel
def _occupy(s: Walk, c: int, time: int, room: int, sign: int) -> None:
    s.standings[c].placed = sign > 0
    if room != NONE:
        book_room(s, c, time, room, sign)
    if s.classes[c].shares:
        count_in_caps(s, c, time, sign)
    if s.classes[c].ruled:
        enter_weeks(s, c, time, room, sign)


@kernel
def attach(s: Walk, c: int, time: int, room: int) -> None:
    gene = s.genes[c]
    gene.time, gene.room = time, room
    s.standings[c].preferred = s.choices[gene.choice].preferred
    first, last = teachers(s, c, gene.choice)
    for i in range(first, last):
        s.roster[roster_of(s, s.members[i])[1]] = c
        s.workloads[s.members[i]].classes += 1
    _occupy(s, c, time, room, 1)


@kernel
def detach(s: Walk, c: int) -> None:
    """The class keeps its choice of professor, and stays in their load."""
    gene = s.genes[c]
    first, last = teachers(s, c, gene.choice)
    for i in range(first, last):
        position, end = roster_of(s, s.members[i])
        while s.roster[position] != c:
            position += 1
        s.roster[position] = s.roster[end - 1]
        s.workloads[s.members[i]].classes -= 1
    _occupy(s, c, gene.time, gene.room, -1)
    gene.time, gene.room = NO_TIME, NONE


@kernel
def place(s: Walk, c: int, time: int, room: int) -> float:
    cost = full_cost(s, c, s.genes[c].choice, time, room, 1)
    attach(s, c, time, room)
    return cost


@kernel
def add_step(s: Walk, c: int, choice: int) -> None:
    """Make the class part of the move, to be taught by ``choice``."""
    step, gene = s.steps[s.counters[0].steps], s.genes[c]
    step.klass, step.choice = c, choice
    step.old_choice, step.old_time, step.old_room = gene.choice, gene.time, gene.room
    s.standings[c].in_move = True
    s.counters[0].steps += 1


@kernel
def lift(s: Walk, i: int) -> float:
    """Take the class of step ``i`` out of the schedule and hand it to its new professor. Returns the change in cost."""
    step = s.steps[i]
    c = step.klass
    detach(s, c)
    change = -full_cost(s, c, step.old_choice, step.old_time, step.old_room, -1)
    if step.choice != step.old_choice:
        change += charge_load(s, c, step.old_choice, -1) + charge_load(s, c, step.choice, 1)
        s.genes[c].choice = step.choice
    return change


@kernel
def copy_tally(s: Walk, source: int, target: int) -> None:
    s.tallies[target] = s.tallies[source]


@kernel
def end_move(s: Walk) -> None:
    for i in range(s.counters[0].steps):
        s.standings[s.steps[i].klass].in_move = False
    s.counters[0].steps = 0


@kernel
def undo(s: Walk, placed: int) -> None:
    """Put everything back, when every step has been lifted and the first ``placed`` have been placed again."""
    for i in range(placed):
        detach(s, s.steps[i].klass)
    for i in range(s.counters[0].steps):
        step = s.steps[i]
        carry(s, step.klass, step.choice, -1)
        carry(s, step.klass, step.old_choice, 1)
        s.genes[step.klass].choice = step.old_choice
        attach(s, step.klass, step.old_time, step.old_room)
    copy_tally(s, BEFORE, NOW)


@kernel
def _rank(s: Walk, row: int) -> tuple[int, int, int, int, int, int, int, int, int, float, int]:
    """As ``solver.starts.rank`` and ``solver.shape.Ties``. Last of all, what is free to move had better not."""
    t, weights = s.tallies[row], s.weights[0]
    first, cost, kept = weights.fewest_changes, t.penalty + t.moved * weights.change, weights.change > 0
    changes = t.moved * first, t.twice * first, cost, t.rehoused, t.moved * kept, t.twice * kept
    return (t.faults, *changes, t.shaping, t.worst, t.squares, t.moved + t.twice)


@kernel
def commit(s: Walk) -> None:
    """Keep the move, and save the schedule if it is the best yet. Only the classes that changed are copied."""
    counters = s.counters[0]
    for i in range(counters.steps):
        c = s.steps[i].klass
        if not s.standings[c].unsaved:
            s.standings[c].unsaved = True
            s.unsaved[counters.unsaved] = c
            counters.unsaved += 1
    if _rank(s, NOW) <= _rank(s, BEST):
        for i in range(counters.unsaved):
            c = s.unsaved[i]
            s.best[c] = s.genes[c]
            s.standings[c].unsaved = False
        counters.unsaved = 0
        copy_tally(s, NOW, BEST)
