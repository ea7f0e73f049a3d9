"""Storing and reading schedules. What is read is cached by content, so it is never stale and must not be changed."""

import math
from dataclasses import replace
from datetime import date
from functools import lru_cache

from django.contrib.auth.models import User

import solver
from scheduler.domain.identities import freeze_records
from scheduler.domain.snapshots import decode_placements, encode_placements, thaw_problem
from scheduler.domain.wishes.notes import is_extra
from scheduler.models import Plan, RollForward, Schedule
from scheduler.models.base import NAME_LENGTH
from solver.shape import losses_of
from termfiles.registrar.cells.term_names import read_season


def save_schedule(
    user: User | None,
    plan: Plan,
    name: str,
    state: Schedule.State,
    problem: solver.Problem,
    placements: solver.Schedule,
    start: solver.Schedule | None = None,
    *,
    snapshot: str = "",
    score: solver.Score | None = None,
) -> Schedule:
    """``snapshot`` is the problem's where the plan has stored it already, and ``score`` where it is known."""
    score = score or solver.score(problem, placements)
    return Schedule.objects.create(
        plan=plan,
        name=name[:NAME_LENGTH],
        state=state,
        snapshot_id=snapshot or freeze_records(plan, problem),
        placements=encode_placements(placements),
        start=encode_placements(start or {}),
        valid=score.valid,
        penalty=score.penalty,
        professor_penalties=penalties_by_professor(problem, score) if state == Schedule.State.IMPORTED else None,
        created_by=user,
    )


def penalties_by_professor(problem: solver.Problem, score: solver.Score) -> dict[str, int]:
    """Without any extra weight that the chair gave them. Later terms read it without scoring this one again."""
    return losses_of(problem, replace(score, violations=tuple(e for e in score.violations if not is_extra(e.stated))))


def problem_of(schedule: Schedule) -> solver.Problem:
    return thaw_problem(schedule.snapshot_id)


def placements_of(schedule: Schedule) -> solver.Schedule:
    return decode_placements(schedule.placements)


def start_of(schedule: Schedule) -> solver.Schedule:
    return decode_placements(schedule.start)


def score_of(schedule: Schedule) -> solver.Score:
    return score_placements(schedule.snapshot_id, schedule.placements)


def start_score_of(schedule: Schedule) -> solver.Score:
    return score_placements(schedule.snapshot_id, staffed_start(schedule.snapshot_id, schedule.start))


@lru_cache(maxsize=32)
def staffed_start(digest: str, start: str) -> str:
    """A start, to be scored as the "before". Where Staff is allowed, it has the sections that lack only a professor."""
    if not thaw_problem(digest).settings.allow_staff:
        return start
    placements = decode_placements(start)
    unstaffed = {key: each for key, each in placements.items() if each.meetings is not None and not each.professors}
    staffed = {key: replace(each, professors=(solver.STAFF,)) for key, each in unstaffed.items()}
    return encode_placements({**placements, **staffed})


@lru_cache(maxsize=32)
def score_placements(digest: str, placements: str) -> solver.Score:
    return solver.score(thaw_problem(digest), decode_placements(placements))


def past_schedules(plan: Plan, most: int = 6) -> list[Schedule]:
    """The department's history, latest term first: each earlier term's published schedule, else its imported one."""
    plans = sorted(Plan.objects.filter(department=plan.department_id).select_related("term"), key=_age, reverse=True)
    sources = set(RollForward.objects.filter(plan=plan.pk).values_list("source", flat=True))  # whatever their dates
    earlier = [each for each in plans if _age(each) < _age(plan) or each.pk in sources]
    imports = Schedule.objects.filter(plan__in=earlier, state=Schedule.State.IMPORTED).order_by("pk")
    latest_import = dict(imports.values_list("plan_id", "pk"))
    keys = [key for each in earlier if (key := each.published_id or latest_import.get(each.pk))][:most]
    found = Schedule.objects.select_related("plan__term").in_bulk(keys)
    return [found[key] for key in keys]


def _age(plan: Plan) -> tuple[date, float]:
    """A term with no dates goes by its name, such as Fall 2026. Failing that, it is still to come."""
    term, season = plan.term, read_season(plan.term.name)
    named = date(season.year, season.month, 1) if season and season.year else date.max
    return term.starts_on or named, term.pk or math.inf
