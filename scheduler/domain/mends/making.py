"""One click: the edits, and the run again."""

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts import board_of, find_updates, pin_sections, solve_rest, update_draft
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.log import log_change
from scheduler.domain.mends.reading import draft_behind, mends_of, run_after, why_outdated
from scheduler.domain.mends.storing import store_edit
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.runs import Start, start_run
from scheduler.domain.runs.starts import find_starts, name_start
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Draft, Run, Schedule
from scheduler.models.base import NAME_LENGTH
from solver.mends import EditKind, Mend, apply_edits


@transaction.atomic
def make_mend(user: User, run: Run, number: int) -> Run:
    """Make all the edits of a run's mend, counted from 1, or none, and give the run that follows. Safe to repeat."""
    mends = mends_of(run)
    if not 1 <= number <= len(mends):
        raise Invalid({"number": [f"{run} has no mend {number}."]})
    if (mend := mends[number - 1]).is_advice:
        raise Refused("Only you can find a room. Add it under Rooms, and run the term again.")
    take_turn(run.plan)
    if started := run_after(run, mend):
        return started
    if why := why_outdated(run):
        raise Stale(f"Nothing was changed. {why}")
    tried = thaw_problem(run.snapshot_id)
    for edit in mend.edits:
        store_edit(user, run.plan, edit, tried)
    log_change(user, run.plan, "made a mend from", run, [("mend", "", str(mend))])
    run.plan.refresh_from_db()
    if draft := draft_behind(run):
        return _solve_draft_again(user, run, draft, mend)
    settings = apply_edits(tried, mend.edits).settings
    return start_run(
        user,
        run.plan,
        start=_start_of(run),
        keep=solver.Keep(run.keep),
        tolerance=settings.tolerance,
        allow_staff=settings.allow_staff,
        time_limit=run.time_limit,
        algorithm=solver.Algorithm(run.algorithm),
        seed=run.seed,
        workers=run.workers,
        offer_alternatives=run.offer_alternatives,
    )


def _start_of(run: Run) -> Schedule | Start:
    own, past = find_starts(run.plan)
    starts: list[Schedule | Start] = [*Start, *own, *past]
    return next((each for each in starts if name_start(run.plan, each)[:NAME_LENGTH] == run.start_name), Start.GIVEN)


def _solve_draft_again(user: User, run: Run, draft: Schedule, mend: Mend) -> Run:
    """Its own pins come off as steps that can be undone."""
    for edit in mend.edits:
        if edit.kind == EditKind.TOLERANCE:
            Draft.objects.filter(schedule=draft).update(tolerance=None)
        elif edit.kind == EditKind.UNPIN:
            pins, part = board_of(draft).pins, solver.Pin(edit.value)
            if held := {key: [part] for key in edit.sections if part in pins.get(key, ())}:
                draft = pin_sections(user, draft, held, pinned=False)
    if find_updates(draft := Schedule.objects.get(pk=draft.pk)):
        draft = update_draft(user, draft)
    return solve_rest(user, draft, keep=solver.Keep(run.keep), time_limit=run.time_limit)
