"""Moving and pinning by hand."""

from collections.abc import Iterable, Mapping

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import board_of, draft_of
from scheduler.domain.drafts.steps import take_step
from scheduler.domain.errors import Refused
from scheduler.domain.renames import Renames
from scheduler.domain.snapshots import decode_placements
from scheduler.models import Schedule, Step
from solver import STAFF, UNTIMED, Pin, Placement, SectionKey
from solver.classes import Class
from solver.numbers import join_names
from solver.rules.timetable import rows_of
from solver.whatif import Board, Pins
from solver.whatif.pins import changed_parts, part_of, pinnable_parts, pins_of
from solver.whatif.wording import name_part

MOST_NAMED = 2


@transaction.atomic
def move_sections(user: User, schedule: Schedule, rows: solver.Schedule, revision: int | None = None) -> Schedule:
    """Give sections whole new placements, with any cross-listed ones. A move may break rules, but not a pin."""
    schedule = claim(schedule, revision)
    board = board_of(schedule)
    move = {_class_of(board, key): placement for key, placement in rows.items()}
    move = {klass: new for klass, new in move.items() if any(board.schedule.get(key) != new for key in klass.keys)}
    if not move:
        raise Refused("That is how it already is.")
    for klass, placement in move.items():
        for part in sorted(changed_parts(board.placement(klass), placement)):
            if reason := _held(board, klass, placement, part) or _unknown(board, placement, part, klass):
                raise Refused(reason)
    moves = [_name_move(board, klass, placement) for klass, placement in move.items()]
    label = f"Moved {join_names(moves) if len(moves) <= MOST_NAMED else f'{len(moves)} sections'}"
    take_step(user, schedule, Step.Kind.MOVE, label, rows=rows_of(move))
    return schedule


@transaction.atomic
def pin_sections(
    user: User,
    schedule: Schedule,
    parts: Mapping[SectionKey, Iterable[Pin]],
    revision: int | None = None,
    *,
    pinned: bool = True,
) -> Schedule:
    """Pin or unpin parts of sections. Parts that are undecided, or that the term itself fixes, are passed over."""
    schedule = claim(schedule, revision)
    board = board_of(schedule)
    pins, changed = dict(board.pins), {}
    for key, wanted in parts.items():
        klass = _class_of(board, key)
        before, able = pins_of(klass, pins), pinnable_parts(board.term, klass, board.placement(klass))
        after = before | able.intersection(wanted) if pinned else before.difference(wanted)
        if after != before:
            pins |= dict.fromkeys(klass.keys, after)
            changed[klass] = after ^ before
    if not changed:
        raise Refused(f"There is nothing {'more to pin' if pinned else 'to unpin'} there.")
    what = join_names([part for part in Pin if any(part in each for each in changed.values())])
    whose = next(iter(changed)).name if len(changed) == 1 else f"{len(changed)} sections"
    take_step(user, schedule, Step.Kind.PIN, f"{'Pinned' if pinned else 'Unpinned'} the {what} of {whose}", pins=pins)
    return schedule


def loose_moves(schedule: Schedule, board: Board) -> Pins:
    """The parts moved by hand since the last run, and not pinned: solving again could take them back."""
    draft = draft_of(schedule)
    steps = Step.objects.filter(draft_id=schedule.pk, number__lte=draft.position)
    last_run = max(steps.filter(kind=Step.Kind.SOLVE).values_list("number", flat=True), default=0)
    original: dict[SectionKey, Placement] = {}
    moves = steps.filter(kind=Step.Kind.MOVE, number__gt=last_run).values_list("snapshot_before", "rows_before")
    renames = {each: Renames.between(schedule.plan, each, schedule.snapshot_id) for each in dict(moves)}
    for snapshot, rows in moves:
        original = {**renames[snapshot].schedule(decode_placements(rows)), **original}
    found = {}
    for key, before in original.items():
        if klass := board.term.class_of.get(key):
            now = board.placement(klass)
            parts = changed_parts(before, now) & pinnable_parts(board.term, klass, now)
            found[klass.keys[0]] = (parts - {Pin.ROOM} or parts) - pins_of(klass, board.pins)  # a room came with a time
    return {key: parts for key, parts in found.items() if parts}


def _class_of(board: Board, key: SectionKey) -> Class:
    if key not in board.term.class_of:
        raise Refused(f"This schedule has no section {key}.")
    return board.term.class_of[key]


def _held(board: Board, klass: Class, placement: Placement, part: Pin) -> str:
    if board.is_pinned(klass, part):
        return f"The {part} of {klass.name} is pinned. Unpin it first."
    if part_of(klass.fixed, part) not in (None, part_of(placement, part)):
        return f"The term fixes the {part} of {klass.name}. Change that under Sections, then update the draft."
    return ""


def _unknown(board: Board, placement: Placement, part: Pin, klass: Class) -> str:
    problem, value = board.term.problem, part_of(placement, part)
    if value in (None, part_of(klass.fixed, part)):
        return ""
    if value == UNTIMED or (part == Pin.PROFESSOR and len(placement.professors) > 1):
        return "A team, or having no meeting time, is set under Sections. Set it there, then update the draft."
    if part == Pin.PROFESSOR and placement.professors[0] not in (*problem.professor, STAFF):
        return f"{placement.professors[0]} is not among this schedule's professors."
    if part == Pin.ROOM and value not in problem.room:
        return f"{value} is not among this schedule's rooms."
    return ""


def _name_move(board: Board, klass: Class, placement: Placement) -> str:
    parts = changed_parts(board.placement(klass), placement) or frozenset([Pin.TIME])
    return f"{klass.name} to " + ", ".join(name_part(placement, part) or f"no {part}" for part in Pin if part in parts)
