"""Two classes trading their times, professors or rooms, where each is a candidate for the other's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from solver.classes import Class
from solver.problem import Pin
from solver.rules.checks import AnyCheck
from solver.rules.per_class import placed_violations
from solver.rules.primitives import Cap, WeekCost
from solver.rules.timetable import Move, Placed
from solver.times import Meetings
from solver.whatif.board import Board
from solver.whatif.candidates import Candidates
from solver.whatif.effects import Effect

PARTNERS_IN_A_FULL_SLOT = 2


def find_swaps(
    candidates: Candidates, klass: Class, times: Mapping[Meetings | None, Effect]
) -> Iterator[tuple[Pin, Move]]:
    """``times`` has the effect of moving the class alone to each of its other times. Rooms are left as they are."""
    placed = candidates.board.timetable.placed
    if this := placed[klass.index]:
        others = [each for each in placed if each and each is not this and not each.klass.outside]
        yield from ((Pin.TIME, move) for move in _time_swaps(candidates, this, others, times))
        yield from ((Pin.PROFESSOR, move) for move in _professor_swaps(candidates, this, others))
        yield from ((Pin.ROOM, move) for move in _room_swaps(candidates, this, others))


def _time_swaps(
    candidates: Candidates, this: Placed, others: list[Placed], times: Mapping[Meetings | None, Effect]
) -> Iterator[Move]:
    """With the classes that bear on it. To swap with any other is only to make two separate moves."""
    board, rooms = candidates.board, set(candidates.rooms(this.klass))
    checks = [each for each in board.checklist.on_class(this.klass.index) if Pin.TIME in each.parts]
    crowds = [each for each in checks if isinstance(each.subject, Cap | WeekCost)]
    tied = {index for each in checks if each not in crowds for index in each.classes}
    strained = {meetings: _strained(crowds, effect) for meetings, effect in times.items()}
    no_room = {meetings for meetings, effect in times.items() if any(v.rule == "room_clash" for v in effect.added)}
    partners, holders = [], defaultdict(list)
    for other in others:
        if other.meetings not in times or this.meetings not in candidates.times(other.klass):
            continue
        index, time = other.klass.index, other.meetings
        if index in tied or (this.room and this.room == other.room) or set(this.professors) & set(other.professors):
            partners.append(other)
        elif other.room in rooms if time in no_room else any(index in each for each in strained[time]):
            holders[time].append(other)
    for group in holders.values():  # any of them would make way, so take those that mind it least
        partners += sorted(group, key=lambda each: _loss(board, each, this))[:PARTNERS_IN_A_FULL_SLOT]
    for other in partners:
        yield {
            this.klass: replace(board.placement(this.klass), meetings=other.meetings),
            other.klass: replace(board.placement(other.klass), meetings=this.meetings),
        }


def _strained(crowds: list[AnyCheck], effect: Effect) -> list[Collection[int]]:
    """The classes of each total, or week of a group of students, that a move makes worse."""
    worse = {(each.rule, each.row) for each in effect.added}
    return [each.classes for each in crowds if (each.subject.source.key, each.subject.source.row) in worse]


def _loss(board: Board, other: Placed, this: Placed) -> tuple[int, int]:
    """A quick guess at what ``other`` gives up by taking the time of ``this``."""
    term, timetable, moved = board.term, board.timetable, replace(other, meetings=this.meetings, day_part=this.day_part)
    near = [timetable.placed[index] for index in term.incompatible[other.klass.index]]
    near += [each for name in other.professors for each in timetable.by_professor[name] if each is not other]
    change = Effect(tuple(placed_violations(term, moved)), tuple(placed_violations(term, other)))
    return change.hard + any(each and moved.overlaps(each) for each in near), change.cost


def _professor_swaps(candidates: Candidates, this: Placed, others: list[Placed]) -> Iterator[Move]:
    board, able = candidates.board, set(candidates.professors(this.klass))
    ours = board.placement(this.klass)
    for other in others:
        theirs = board.placement(other.klass)
        wanted = theirs.professors != ours.professors and theirs.professors in able
        if wanted and ours.professors in candidates.professors(other.klass):
            yield {
                this.klass: replace(ours, professors=theirs.professors),
                other.klass: replace(theirs, professors=ours.professors),
            }


def _room_swaps(candidates: Candidates, this: Placed, others: list[Placed]) -> Iterator[Move]:
    """With the classes that meet at the same time."""
    board, rooms = candidates.board, set(candidates.rooms(this.klass)) - {this.room}
    for other in others:
        if other.room in rooms and this.overlaps(other) and this.room in candidates.rooms(other.klass):
            yield {
                this.klass: replace(board.placement(this.klass), room=other.room),
                other.klass: replace(board.placement(other.klass), room=this.room),
            }
