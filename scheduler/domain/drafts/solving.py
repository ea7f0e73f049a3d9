"""Solving again what is not pinned. The run's result comes back as one more step, when it is asked for."""

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.moving import loose_moves, pin_sections
from scheduler.domain.drafts.reading import basis_of, board_of
from scheduler.domain.drafts.steps import take_step
from scheduler.domain.drafts.updating import fit_placement
from scheduler.domain.errors import Refused
from scheduler.domain.renames import Renames
from scheduler.domain.runs import reasons_of, recover_runs, start_run, stop_run
from scheduler.domain.schedules import placements_of
from scheduler.models import DraftRun, Run, Schedule, Step
from solver.rules.timetable import Move, rows_of
from solver.whatif import Board
from solver.whatif.pins import pin_problem, pins_of, with_parts


@transaction.atomic
def solve_rest(
    user: User,
    schedule: Schedule,
    revision: int | None = None,
    *,
    keep: solver.Keep = solver.Keep.SOME,
    time_limit: float | None = None,
    pin_moves: bool = False,
) -> Run:
    """Queue a run from the draft. ``pin_moves`` first pins what was moved by hand."""
    schedule = claim(schedule, revision)
    if (awaited := awaited_run(schedule)) and awaited.run.is_active:
        raise Refused(f"{awaited.run} is still solving this draft. Wait for it, or stop it.")
    if pin_moves and (moves := loose_moves(schedule, board_of(schedule))):
        schedule = pin_sections(user, schedule, moves)
    board = board_of(schedule)
    problem = pin_problem(board.term.problem, board.schedule, board.pins)
    run = start_run(user, schedule.plan, start=schedule, keep=keep, time_limit=time_limit, problem=problem)
    _stop_waiting(schedule)
    basis = {"revision": schedule.revision, "snapshot_id": schedule.snapshot_id, "pins": schedule.draft.pins}
    DraftRun.objects.update_or_create(run=run, defaults={"awaited_by": schedule.draft, **basis})
    return run


def awaited_run(schedule: Schedule) -> DraftRun | None:
    """The draft's run that has been neither used nor dismissed."""
    awaited = DraftRun.objects.filter(awaited_by=schedule.pk).select_related("run__schedule")
    if awaited.filter(run__state__in=Run.ACTIVE).exists():
        recover_runs()
    return awaited.first()


def why_not_taken(schedule: Schedule, awaited: DraftRun) -> str:
    """Why an ended run's result should wait for the chair's word, if it should."""
    if not (result := awaited.run.schedule):
        return "It has no schedule to show."
    if schedule.revision != awaited.revision:
        return "The draft has changed since it started, and its result would replace any moves that are not pinned."
    if any(reason.mends for reason in reasons_of(awaited.run)):
        return "No schedule can keep every hard rule. Open the run for ways to mend that."
    board = board_of(schedule)
    effect = board.try_move(_result_move(schedule, board, result))
    if effect.hard > 0 or (effect.hard == 0 and effect.cost > 0):
        return "Its result is worse than the draft."
    return "" if result.valid or effect.hard else "It found no way to keep every hard rule."


@transaction.atomic
def take_result(user: User, schedule: Schedule, revision: int | None = None) -> Schedule:
    """Whatever is pinned now stays as it is now, even if it was pinned after the run started."""
    schedule = claim(schedule, revision)
    if not (awaited := awaited_run(schedule)) or not (result := awaited.run.schedule):
        raise Refused("There is no result waiting for this draft.")
    move = _result_move(schedule, board_of(schedule), result)
    changed = f"{len(move) or 'no'} section{'' if len(move) == 1 else 's'} changed"
    take_step(user, schedule, Step.Kind.SOLVE, f"Solved again in {awaited.run}: {changed}", rows=rows_of(move))
    _stop_waiting(schedule)
    return schedule


@transaction.atomic
def dismiss_run(user: User, schedule: Schedule) -> None:
    """Stop waiting for the draft's run, and stop it. Any result stays among the term's schedules."""
    if awaited := awaited_run(schedule):
        stop_run(user, awaited.run)
        _stop_waiting(schedule)


def _stop_waiting(schedule: Schedule) -> None:
    DraftRun.objects.filter(awaited_by=schedule.pk).update(awaited_by=None)


def _result_move(schedule: Schedule, board: Board, result: Schedule) -> Move:
    renames = Renames.between(schedule.plan, basis_of(result)[0], schedule.snapshot_id)
    rows, move = {**board.schedule, **renames.schedule(placements_of(result))}, {}
    for klass in board.term.own_classes:
        now = board.placement(klass)
        new = with_parts(fit_placement(board.term, klass, rows), now, pins_of(klass, board.pins))
        if any(board.schedule.get(key) != new for key in klass.keys):
            move[klass] = new
    return move
