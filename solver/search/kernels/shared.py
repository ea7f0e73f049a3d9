"""What classes share beyond professors: rooms, the cap on classes at once, and students (take together)."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import lowest_bit, overlap
from solver.search.kernels.layout import NONE, Walk


@kernel
def _vacant_rooms(s: Walk, c: int, time: int, word: int) -> int:
    rooms = s.fits[c, word]
    for i in range(s.times[time].moments_from, s.times[time].moments_to):
        rooms &= s.vacant[s.moments[i], word]
    return rooms


@kernel
def is_vacant(s: Walk, c: int, time: int, room: int) -> bool:
    return room >= 0 and (_vacant_rooms(s, c, time, room >> 6) >> (room & 63)) & 1 == 1


@kernel
def find_room(s: Walk, c: int, time: int) -> int:
    """The start's room if it is free, or else the smallest that fits. A room is never booked twice."""
    if not s.classes[c].needs_room:
        return NONE
    if is_vacant(s, c, time, s.classes[c].home_room):
        return s.classes[c].home_room
    for word in range(s.fits.shape[1]):
        rooms = _vacant_rooms(s, c, time, word)
        if rooms:
            return word * 64 + lowest_bit(rooms)
    return NONE


@kernel
def occupy(s: Walk, c: int, time: int, room: int, sign: int) -> None:
    """Take (``sign`` 1) or give back (-1) the room and a place under the cap."""
    for i in range(s.times[time].moments_from, s.times[time].moments_to):
        moment = s.moments[i]
        if not s.classes[c].time_fixed:
            s.crowd[moment] += sign
        if room != NONE:
            s.vacant[moment, room >> 6] ^= 1 << (room & 63)
            s.tenant[moment, room] = c if sign > 0 else NONE


@kernel
def overflow(s: Walk, c: int, time: int) -> tuple[int, float]:
    """How far over the cap the class would be, summed over its moments, and the tolls for that.

    Each class over the cap counts for more than the last, so that a best attempt spreads the excess out.
    """
    count, tolls = 0, 0.0
    if len(s.capacity) and not s.classes[c].time_fixed:
        for i in range(s.times[time].moments_from, s.times[time].moments_to):
            over = max(s.crowd[s.moments[i]] + 1 - s.capacity[s.moments[i]], 0)
            count, tolls = count + over, tolls + over * s.tolls[s.moments[i]]
    return count, tolls


@kernel
def _all_overlap(s: Walk, link: int, c: int, time: int) -> bool:
    for i in range(s.links[link].mine_from, s.links[link].mine_to):
        mine = time if s.linked[i] == c else s.genes[s.linked[i]].time
        for j in range(s.links[link].theirs_from, s.links[link].theirs_to):
            if not overlap(s, mine, s.genes[s.linked[j]].time):
                return False
    return True


@kernel
def shared_faults(s: Walk, c: int, time: int, room: int) -> int:
    """Having no room, and each course that could no longer be taken with this one."""
    klass = s.classes[c]
    faults = int(klass.needs_room and room == NONE)
    for link in range(klass.links_from, klass.links_to):
        faults += _all_overlap(s, link, c, time)
    return faults
