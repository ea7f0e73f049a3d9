"""Making way for a class: whatever stands in its way joins the move, and must find another time or room."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, overlap, random_bit, spread, touch
from solver.search.kernels.booking import add_step
from solver.search.kernels.costs import roster_of, teachers, trios_with
from solver.search.kernels.layout import MOST_STEPS, NONE, Walk
from solver.search.kernels.shared import find_room, overflow

CROWD_SAMPLES = 32  # classes looked at to find one that meets at a full moment


@kernel
def _evict(s: Walk, c: int) -> None:
    if not s.standings[c].in_move and s.counters[0].steps < MOST_STEPS:
        add_step(s, c, s.genes[c].choice)


@kernel
def _evict_from_week(s: Walk, p: int, time: int) -> None:
    first, last = roster_of(s, p)
    for i in range(first, last):
        other = s.roster[i]
        then = s.genes[other].time
        in_the_way = (
            overlap(s, time, then) or spread(s, time, then) or (touch(s, time, then) and trios_with(s, p, time, i))
        )
        if in_the_way and not s.classes[other].time_fixed:
            _evict(s, other)


@kernel
def _evict_from_room(s: Walk, c: int, time: int) -> None:
    """Clear a room if none is free, and now and then the start's room."""
    room = s.classes[c].home_room
    if room < 0 or below(s, 2):
        word = below(s, s.fits.shape[1])
        if not s.fits[c, word] or find_room(s, c, time) != NONE:
            return
        room = word * 64 + random_bit(s, s.fits[c, word])
    for i in range(s.times[time].moments_from, s.times[time].moments_to):
        if s.tenant[s.moments[i], room] != NONE:
            _evict(s, s.tenant[s.moments[i], room])


@kernel
def _evict_from_crowd(s: Walk, time: int) -> None:
    for _ in range(CROWD_SAMPLES):
        other = s.movable[below(s, len(s.movable))]
        if overlap(s, time, s.genes[other].time) and not s.classes[other].time_fixed:
            _evict(s, other)
            return


@kernel
def make_way(s: Walk, c: int, time: int) -> None:
    """Add a step for each class in the way."""
    klass = s.classes[c]
    for i in range(klass.rivals_from, klass.rivals_to):
        if overlap(s, time, s.genes[s.rivals[i]].time) and not s.classes[s.rivals[i]].time_fixed:
            _evict(s, s.rivals[i])
    first, last = teachers(s, c, s.genes[c].choice)
    for i in range(first, last):
        _evict_from_week(s, s.members[i], time)
    if klass.needs_room:
        _evict_from_room(s, c, time)
    if klass.shares and overflow(s, c, time)[0]:
        _evict_from_crowd(s, time)
