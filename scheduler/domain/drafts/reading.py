"""Any schedule as a draft of it has it, or would."""

from functools import lru_cache
from types import MappingProxyType

import msgspec

from scheduler.domain.schedules import placements_of
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Draft, DraftRun, Schedule
from solver import Pin, SectionKey
from solver.whatif import Board, Pins

State = Schedule.State
ADJUSTABLE = (State.DRAFT, State.RETURNED)
IN_REVIEW = (State.SUBMITTED, State.APPROVED)
SOURCES = (State.RESULT, State.IMPORTED, State.PUBLISHED)  # these never change: a draft is a copy


def encode_pins(pins: Pins) -> str:
    """A released format, like those of ``scheduler.domain.snapshots``."""
    return msgspec.json.encode([(*key, sorted(parts)) for key, parts in sorted(pins.items()) if parts]).decode()


@lru_cache(maxsize=16)
def decode_pins(text: str) -> Pins:
    rows = msgspec.json.decode(text, type=list[tuple[str, str, frozenset[Pin]]])
    return MappingProxyType({SectionKey(course, label): parts for course, label, parts in rows})


def draft_of(schedule: Schedule) -> Draft:
    """An empty one, unsaved, for a schedule that has never been adjusted."""
    return Draft.objects.filter(schedule=schedule).first() or Draft(schedule_id=schedule.pk)


def basis_of(schedule: Schedule) -> tuple[str, str]:
    """The snapshot and the pins. A draft's run had the pins in its problem, and here they come apart again."""
    if schedule.state != State.RESULT:
        return schedule.snapshot_id, draft_of(schedule).pins
    apart = DraftRun.objects.filter(run__schedule=schedule).values_list("snapshot_id", "pins").first()
    return apart or (schedule.snapshot_id, encode_pins({}))


def board_of(schedule: Schedule) -> Board:
    """For ``solver.whatif.find_alternatives`` and ``ask_why``."""
    snapshot, pins = basis_of(schedule)
    return Board(thaw_problem(snapshot), placements_of(schedule), decode_pins(pins))
