"""Timetables beside the one that they are measured against: the start, last term, or any other."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from scheduler.domain.review.figures import Figures, Tally, figures_in
from scheduler.domain.review.prime_time import PrimeTime, prime_time_of
from scheduler.domain.schedules import past_schedules, problem_of, staffed_start
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule
from solver import Keep, SectionKey
from solver.starts import baseline, count_changes
from solver.term import Term


class Against(StrEnum):
    START = "start"
    LAST_TERM = "last_term"


class Moves(NamedTuple):
    """Classes, by their first name."""

    moved: Sequence[SectionKey]  # to another professor or time
    rehoused: Sequence[SectionKey]
    added: Sequence[SectionKey]  # that had no professor or no time before, or were not there


class Side(NamedTuple):
    """A timetable as stored text. A start has no ``schedule``."""

    digest: str
    placements: str
    schedule: Schedule | None = None

    @staticmethod
    def of(schedule: Schedule) -> "Side":
        return Side(schedule.snapshot_id, schedule.placements, schedule)

    @staticmethod
    def start_of(schedule: Schedule) -> "Side":
        return Side(schedule.snapshot_id, staffed_start(schedule.snapshot_id, schedule.start))

    @property
    def figures(self) -> Figures:
        return figures_in(self.digest, self.placements)


class Column(NamedTuple):
    schedule: Schedule | None
    figures: Figures
    in_prime_time: Tally
    moves: Moves | None


@dataclass(frozen=True)
class Scorecard:
    before: Column | None
    columns: list[Column]
    prime_time: PrimeTime  # the first column's, by which all are counted


def baselines_of(schedule: Schedule) -> dict[Against, Side]:
    """What it can be measured against, likeliest first. A start that is mostly blank would only flatter itself."""
    found, start = {}, Side.start_of(schedule)
    if moves_between(start, Side.of(schedule)) and 2 * start.figures.unplaced < start.figures.classes:
        found[Against.START] = start
    for past in past_schedules(schedule.plan, most=1):
        found[Against.LAST_TERM] = Side.of(past)
    return found


def choose_baseline(baselines: dict[Against, Side], wanted: str | None) -> Against | None:
    return next((each for each in baselines if each == wanted), next(iter(baselines), None))


def scorecard_of(schedules: Sequence[Schedule], before: Side | None) -> Scorecard:
    """With nothing before them, moves are counted from whatever their start had decided."""
    prime_time = prime_time_of(problem_of(schedules[0]))

    def column(side: Side, origin: Side | None) -> Column:
        times = side.figures.times
        moves = moves_between(origin, side) if origin else None
        return Column(side.schedule, side.figures, Tally(prime_time.count(times), times.total()), moves)

    columns = [column(Side.of(each), before or Side.start_of(each)) for each in schedules]
    return Scorecard(column(before, None) if before else None, columns, prime_time)


def moves_between(before: Side, after: Side) -> Moves | None:
    """None if ``before`` decides no more than the term fixes for every schedule."""
    return _moves(after.digest, before.placements, after.placements)


def decides_anything(term: Term, start: str) -> bool:
    return any(
        (at.professors and not klass.fixed.professors) or (at.meetings and klass.fixed.meetings is None)
        for key, at in decode_placements(start).items()
        if (klass := term.class_of.get(key))
    )


@lru_cache(maxsize=32)
def _moves(digest: str, before: str, after: str) -> Moves | None:
    term, old, new = Term.of(thaw_problem(digest)), decode_placements(before), decode_placements(after)
    if not decides_anything(term, before):
        return None
    changes = count_changes(term, old, new, Keep.FRESH)
    added = [
        key
        for klass in term.own_classes
        if (key := klass.keys[0]) in new
        if key not in old or not (at := baseline(klass, old)).professors or at.meetings is None
    ]
    return Moves(changes.moved, changes.rehoused, added)
