"""A draft's history: taking a step, and going back and forth."""

from collections.abc import Container, Iterator

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import decode_pins, encode_pins
from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.offered import set_cancelled
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import placements_of, score_of, start_of
from scheduler.domain.snapshots import decode_placements, encode_placements, thaw_problem
from scheduler.models import Schedule, Step
from solver import Pin, Placement
from solver.whatif import Pins
from solver.whatif.pins import changed_parts
from solver.whatif.wording import name_part

MOST_STEPS = 500


def take_step(
    user: User,
    schedule: Schedule,
    kind: Step.Kind,
    label: str,
    *,
    rows: solver.Schedule | None = None,
    pins: Pins | None = None,
    snapshot: str | None = None,
) -> None:
    """On a draft that the caller has claimed. ``rows`` are laid over its own, and ``pins`` replace its own."""
    draft, old = schedule.draft, placements_of(schedule)
    snapshot = snapshot or schedule.snapshot_id
    sections = thaw_problem(snapshot).section
    rows = {key: row for key, row in (rows or {}).items() if row != old.get(key)}
    draft.steps.exclude(number__range=(draft.position - MOST_STEPS + 2, draft.position)).delete()
    step = draft.steps.create(
        number=draft.position + 1,
        kind=kind,
        label=label,
        rows_before=encode_placements({key: row for key, row in old.items() if key in rows or key not in sections}),
        rows_after=encode_placements(rows),
        pins_before=draft.pins,
        pins_after=draft.pins if pins is None else encode_pins(pins),
        snapshot_before_id=schedule.snapshot_id,
        snapshot_after_id=snapshot,
    )
    _go_forward(user, schedule, step, "adjusted")


@transaction.atomic
def undo_step(user: User, schedule: Schedule, revision: int | None = None) -> Schedule:
    take_turn(schedule.plan)
    schedule = claim(schedule, revision)
    if not (step := schedule.draft.steps.filter(number=schedule.draft.position).first()):
        raise Refused("There is nothing to undo.")
    _offer_as_in(user, schedule, step, step.snapshot_before_id)
    changes = _store(schedule, step.number - 1, step.snapshot_before_id, step.rows_before, step.pins_before)
    log_change(user, schedule.plan, "undid a step in", f"{schedule}: {step}", changes)
    return schedule


@transaction.atomic
def redo_step(user: User, schedule: Schedule, revision: int | None = None) -> Schedule:
    take_turn(schedule.plan)
    schedule = claim(schedule, revision)
    if not (step := schedule.draft.steps.filter(number=schedule.draft.position + 1).first()):
        raise Refused("There is nothing to redo.")
    _offer_as_in(user, schedule, step, step.snapshot_after_id)
    _go_forward(user, schedule, step, "redid a step in")
    return schedule


def _offer_as_in(user: User, schedule: Schedule, step: Step, snapshot: str) -> None:
    """A step that cancelled or added sections takes the records with it. One that was added stays, as cancelled."""
    if step.kind != Step.Kind.OFFER:
        return
    old, new = thaw_problem(schedule.snapshot_id), thaw_problem(snapshot)
    differing = old.section.keys() ^ new.section.keys()
    sections = thaw_problem(step.snapshot_after_id).recorded
    cancelled = {key: key not in new.section for key in differing if sections[key].part_of not in differing}
    set_cancelled(user, schedule.plan, Renames.since(schedule.plan, step.snapshot_after_id).by_section(cancelled))


def _go_forward(user: User, schedule: Schedule, step: Step, action: str) -> None:
    changes = _store(schedule, step.number, step.snapshot_after_id, step.rows_after, step.pins_after)
    log_change(user, schedule.plan, action, f"{schedule}: {step}", changes)


def _store(schedule: Schedule, position: int, snapshot: str, rows: str, pins: str) -> list[tuple[str, str, str]]:
    draft, old, laid = schedule.draft, placements_of(schedule), decode_placements(rows)
    new = {key: laid.get(key) or old.get(key, Placement()) for key in thaw_problem(snapshot).section}
    changes = [
        *_row_changes(old, new, thaw_problem(snapshot).recorded),
        *_pin_changes(decode_pins(draft.pins), decode_pins(pins)),
    ]
    if snapshot != schedule.snapshot_id:
        renames = Renames.between(schedule.plan, schedule.snapshot_id, snapshot)
        schedule.start = encode_placements(renames.schedule(start_of(schedule)))
    schedule.snapshot_id, schedule.placements = snapshot, encode_placements(new)
    score = score_of(schedule)
    schedule.valid, schedule.penalty = score.valid, score.penalty
    schedule.save(update_fields=["snapshot", "placements", "start", "valid", "penalty"])
    draft.position, draft.pins = position, pins
    draft.save()
    return changes


def _row_changes(
    old: solver.Schedule, new: solver.Schedule, recorded: Container[solver.SectionKey]
) -> Iterator[tuple[str, str, str]]:
    for key in {**old, **new}:
        if key not in old or key not in new:
            yield (
                f"Section {key}",
                *(("there", "cancelled" if key in recorded else "removed") if key in old else ("", "added")),
            )
        if (before := old.get(key, Placement())) != (after := new.get(key, Placement())):
            for part in filter(changed_parts(before, after).__contains__, Pin):
                yield f"{key} {part}", name_part(before, part), name_part(after, part)


def _pin_changes(old: Pins, new: Pins) -> Iterator[tuple[str, str, str]]:
    for key in {**old, **new}:
        before, after = (", ".join(part for part in Pin if part in pins.get(key, ())) for pins in (old, new))
        if before != after:
            yield f"{key} pins", before, after
