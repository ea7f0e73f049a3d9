"""The other timetables that a run offers. Each is searched for once the best is known, and judged by the true rules."""

from collections.abc import Sequence

from scheduler.domain.review.scorecard import Side, moves_between
from scheduler.domain.runs.aims import shortfalls
from scheduler.domain.runs.best_result import best_of, store_result
from scheduler.domain.schedules import staffed_start
from scheduler.models import Aim, Alternative, Run, Search
from solver import Keep

Finding = Alternative.Finding

LEAST_GAIN = 0.05  # of what the best misses
LEAST_DIFFERENCE = 0.03  # of the classes
MOST_LOSS = 0.5  # of the best's penalty, or as many points for each class,
SMALL_LOSS = 20  # or this many points, whichever is most


def aims_left(run: Run, searches: Sequence[Search]) -> list[Aim]:
    """Those that are still worth a search."""
    if not run.offer_alternatives or not (winner := best_of(run, searches)):
        return []
    best, tried = Side(run.snapshot_id, winner.best), {each.aim for each in searches}
    return [aim for aim in Aim if best.figures.valid and aim not in tried and not _needless(aim, run, best)]


def keep_alternatives(run: Run, searches: Sequence[Search]) -> None:
    """Once the run has its schedule, store a finding for each aim."""
    if not (run.offer_alternatives and run.schedule and run.schedule.valid):
        return
    best, by_aim = Side.of(run.schedule), {each.aim: each for each in searches}
    offered: list[Side] = []
    for aim in Aim:
        finding = _needless(aim, run, best) or _judge(aim, run, by_aim.get(aim), best, offered)
        schedule = None
        if finding == Finding.OFFERED:
            schedule = store_result(run, f"{run}, {aim.label.lower()}", by_aim[aim].best)
            offered.append(Side.of(schedule))
        Alternative.objects.create(run=run, aim=aim, finding=finding, schedule=schedule)


def _needless(aim: Aim, run: Run, best: Side) -> Finding | None:
    if aim == Aim.CHANGES and not moves_between(_start(run), best):
        return Finding.NO_START
    settled = aim == Aim.CHANGES and run.keep == Keep.NEEDED
    return Finding.NO_BETTER if settled or not any(_shortfalls(aim, run, best, best)) else None


def _judge(aim: Aim, run: Run, search: Search | None, best: Side, offered: Sequence[Side]) -> Finding:
    if not (search and search.best):
        return Finding.NOT_REACHED
    found, finished = Side(run.snapshot_id, search.best), search.state == Search.State.FINISHED
    if not found.figures.valid:
        return Finding.NOT_REACHED
    if not _gains(aim, run, found, best):
        return Finding.NO_BETTER if finished and not run.stop_requested else Finding.NOT_REACHED
    if aim != Aim.CHANGES and not _is_good(found, best):  # whoever wants few changes has accepted their cost
        return Finding.TOO_COSTLY
    return Finding.OFFERED if all(_differ(found, each) for each in (best, *offered)) else Finding.TOO_ALIKE


def _gains(aim: Aim, run: Run, found: Side, best: Side) -> bool:
    """No worse in the aim's chief figure, and clearly better in all of them together."""
    new, old = _shortfalls(aim, run, found, best), _shortfalls(aim, run, best, best)
    return new[0] <= old[0] and sum(old) - sum(new) >= max(sum(old) * LEAST_GAIN, 1)


def _is_good(found: Side, best: Side) -> bool:
    new, old = found.figures, best.figures
    affordable = new.penalty - old.penalty <= max(old.penalty * MOST_LOSS, old.classes * MOST_LOSS, SMALL_LOSS)
    return affordable and new.left_to_staff <= old.left_to_staff


def _differ(one: Side, other: Side) -> bool:
    return _moved(one, other) >= max(one.figures.classes * LEAST_DIFFERENCE, 2)


def _shortfalls(aim: Aim, run: Run, side: Side, best: Side) -> tuple[int, ...]:
    return shortfalls(aim, side.figures, best.figures, _moved(_start(run), side))


def _moved(before: Side, after: Side) -> int:
    return len(moves.moved) if (moves := moves_between(before, after)) else 0


def _start(run: Run) -> Side:
    return Side(run.snapshot_id, staffed_start(run.snapshot_id, run.start))
