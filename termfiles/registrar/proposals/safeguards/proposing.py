"""Finds a term's safeguards. Its own schedule keeps every must among them."""

from __future__ import annotations

from collections.abc import Sequence

from solver import Problem
from termfiles.registrar.proposals.safeguards.kinds import Pins, Safeguard
from termfiles.registrar.proposals.safeguards.overlaps import keep_labs_clear, keep_spread
from termfiles.registrar.proposals.safeguards.people import (
    find_personal,
    keep_staffed,
    pin_professors,
    spare_professors,
)
from termfiles.registrar.proposals.safeguards.places import keep_places, pin_lab_rooms
from termfiles.registrar.proposals.safeguards.start import Start
from termfiles.registrar.proposals.safeguards.times import keep_times, pin_split_times
from termfiles.registrar.rows.offerings import Offering


def propose_safeguards(problem: Problem, offered: Sequence[Offering] = ()) -> tuple[Safeguard, ...]:
    """For any problem with no faults. No two rules have one kind and note. Pins need the export's own sections."""
    start = Start(problem)
    times: Pins = {}
    rooms: Pins = {}
    professors: Pins = {}
    if offered and not any(each.says_pins for each in offered):
        times = pin_split_times(start)
        rooms = pin_lab_rooms(start, frozenset(each.room for each in offered if each.room and each.room_kind))
        professors = pin_professors(start, find_personal(offered))
    found = (
        Safeguard("times", tuple(keep_times(start)), times),
        Safeguard("spread", tuple(keep_spread(start)), {}),
        Safeguard("labs", tuple(keep_labs_clear(start)), {}),
        Safeguard("rooms", tuple(keep_places(start, rooms)), rooms),
        Safeguard("professors", tuple(spare_professors(start)), professors),
        Safeguard("staffed", tuple(keep_staffed(start)), {}),
    )
    return tuple(each for each in found if each.rules or each.pins)
