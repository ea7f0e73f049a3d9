"""Two classes trading their times, professors or rooms, where each is a candidate for the other's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from solver.classes import Class
from solver.problem import Pin
from solver.rules.per_class import placed_violations
from solver.rules.timetable import Placed, place
from solver.times import Meetings
from solver.whatif.board import Effect, Move
from solver.whatif.choices import Choices

PARTNERS_IN_A_FULL_SLOT = 2


def find_swaps(choices: Choices, klass: Class, times: Mapping[Meetings | None, Effect]) -> Iterator[tuple[Pin, Move]]:
    """``times`` has the effect of moving the class alone to each of its other times."""
    placed = choices.board.timetable.placed
    if this := placed[klass.index]:
        others = [each for each in placed if each and each is not this and not each.klass.outside]
        yield from ((Pin.TIME, move) for move in _time_swaps(choices, this, others, times))
        yield from ((Pin.PROFESSOR, move) for move in _professor_swaps(choices, this, others))
        yield from ((Pin.ROOM, move) for move in _room_swaps(choices, this, others))


def _time_swaps(
    choices: Choices, this: Placed, others: list[Placed], times: Mapping[Meetings | None, Effect]
) -> Iterator[Move]:
    """With the classes that bear on it. To swap with any other is only to make two separate moves."""
    term, rooms = choices.term, set(choices.rooms(this.klass))
    incompatible = set(term.incompatible[this.klass.index])
    paired = {course for pair in term.taken_together if not this.klass.courses.isdisjoint(pair) for course in pair}
    no_room, capped = (
        {meetings for meetings, effect in times.items() if any(each.rule == rule for each in effect.added)}
        for rule in ("room_clash", "too_many_at_once")
    )
    partners, holders = [], defaultdict(list)
    for other in others:
        if other.meetings not in times or this.meetings not in choices.times(other.klass):
            continue
        shared = not set(this.professors).isdisjoint(other.professors) or (this.room and this.room == other.room)
        if shared or other.klass.index in incompatible or not paired.isdisjoint(other.klass.courses):
            partners.append(other)
        elif other.room in rooms if other.meetings in no_room else other.meetings in capped:
            holders[other.meetings].append(other)
    for group in holders.values():  # any of them would make way, so take those that mind it least
        partners += sorted(group, key=lambda each: _loss(choices, each, this))[:PARTNERS_IN_A_FULL_SLOT]
    for other in partners:
        yield {
            this.klass: choices.at_time(this.klass, other.meetings, leaving=other.klass),
            other.klass: choices.at_time(other.klass, this.meetings, leaving=this.klass),
        }


def _loss(choices: Choices, other: Placed, this: Placed) -> tuple[bool, int]:
    """A quick guess at what ``other`` gives up by taking the time of ``this``."""
    term, timetable = choices.term, choices.board.timetable
    moved = place(term, other.klass, replace(choices.board.placement(other.klass), meetings=this.meetings))
    near = [timetable.placed[index] for index in term.incompatible[other.klass.index]]
    near += [each for name in other.professors for each in timetable.by_professor[name] if each is not other]
    before, after = (
        sum(term.weights[each.rule] for each in placed_violations(term, at)) if at else 0 for at in (other, moved)
    )
    return any(each and moved and moved.overlaps(each) for each in near), after - before


def _professor_swaps(choices: Choices, this: Placed, others: list[Placed]) -> Iterator[Move]:
    board, able = choices.board, set(choices.professors(this.klass))
    ours = board.placement(this.klass)
    for other in others:
        theirs = board.placement(other.klass)
        wanted = theirs.professors != ours.professors and theirs.professors in able
        if wanted and ours.professors in choices.professors(other.klass):
            yield {
                this.klass: replace(ours, professors=theirs.professors),
                other.klass: replace(theirs, professors=ours.professors),
            }


def _room_swaps(choices: Choices, this: Placed, others: list[Placed]) -> Iterator[Move]:
    """With the classes that meet at the same time."""
    board, rooms = choices.board, set(choices.rooms(this.klass)) - {this.room}
    for other in others:
        if other.room in rooms and this.overlaps(other) and this.room in choices.rooms(other.klass):
            yield {
                this.klass: replace(board.placement(this.klass), room=other.room),
                other.klass: replace(board.placement(other.klass), room=this.room),
            }
