"""Classes keep to their campus, and labs to their kind of room. A room's features say which it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from solver import Pin, Room, Rule
from solver.classes import Class
from termfiles.registrar.proposals.rooms import campus_of, kinds_of
from termfiles.registrar.proposals.safeguards.kinds import Pins
from termfiles.registrar.proposals.safeguards.start import Start


def keep_places(start: Start, pinned: Pins) -> Iterator[Rule]:
    housed = _housed(start)
    needy = {klass for klass in start.timed if start.term.needs_room(klass)}  # some may have no room yet
    campuses, kinds = defaultdict(list), defaultdict(list)
    for klass, room in housed.items():
        campuses[campus_of(room)].append(klass)
        kinds[next(iter(kinds_of(room)), "")].append(klass)

    def rule(kind: str, classes: list[Class], features: tuple[str, ...], note: str) -> Iterator[Rule]:
        if free := [klass for klass in classes if not klass.fixed.room and klass.keys[0] not in pinned]:
            yield Rule(kind, classes=start.name(free, needy.difference(classes)), features=features, note=note)

    rooms = start.problem.rooms  # a department of a campus has some that it doesn't use yet
    all_kinds = {next(iter(kinds_of(room)), "") for room in rooms}
    for campus in sorted(filter(None, campuses)) if len(set(map(campus_of, rooms))) > 1 else ():
        yield from rule("only_rooms", campuses[campus], (campus,), f"Classes stay on the {campus}")
    special = tuple(sorted(filter(None, all_kinds)))
    for kind in sorted(filter(None, kinds)) if len(all_kinds) > 1 else ():
        yield from rule("only_rooms", kinds[kind], (kind,), f"Classes keep their kind of room: {kind}")
    if special:
        yield from rule("avoid_rooms", kinds[""], special, "Other classes stay out of labs and special rooms")


def pin_lab_rooms(start: Start, stated: frozenset[str]) -> Pins:
    """Nothing tells which other rooms would do for a lab, unless its room is among those with a ``stated`` kind."""
    housed, buildings = _housed(start), defaultdict(set)
    for room in start.problem.rooms:
        buildings[kinds_of(room), campus_of(room)].add(campus_of(room) or room.name.split()[0])

    def has_equals(room: Room) -> bool:
        return room.name in stated and bool(kinds_of(room)) and len(buildings[kinds_of(room), campus_of(room)]) == 1

    labs = (klass for klass, room in housed.items() if (klass in start.labs or kinds_of(room)) and not has_equals(room))
    return {key: Pin.ROOM for klass in labs if not klass.fixed.room for key in klass.keys}


def _housed(start: Start) -> dict[Class, Room]:
    rooms = start.problem.room
    return {klass: rooms[name] for klass in start.timed if (name := start.given[klass].room or "") in rooms}
