"""What other departments have published, as far as it touches one plan."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

import solver
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Plan, Professor, Schedule
from solver.term import Term


def find_commitments(plan: Plan, problem: solver.Problem) -> tuple[solver.Commitment, ...]:
    """The published classes that share a professor or a room with ``problem``, or that one of its courses names."""
    in_force = Plan.objects.filter(term_id=plan.term_id).exclude(pk=plan.pk).values("published")
    schedules = list(Schedule.objects.filter(pk__in=in_force).select_related("plan__department").order_by("plan_id"))
    if not schedules:
        return ()
    people = Professor.objects.filter(plan__term_id=plan.term_id).exclude(campus_id="")
    ids: dict[int, dict[str, str]] = {each: {} for each in (plan.pk, *(each.plan_id for each in schedules))}
    for plan_id, name, campus_id in people.values_list("plan_id", "name", "campus_id"):
        ids.setdefault(plan_id, {})[name] = campus_id
    named = {other for course in problem.courses for other in (*course.incompatible, *course.take_together)}
    return tuple(
        commitment
        for schedule in schedules
        for commitment in _classes(schedule, _our_names(ids[schedule.plan_id], ids[plan.pk]))
        if _touches(commitment, problem, named)
    )


def _our_names(theirs: Mapping[str, str], ours: Mapping[str, str]) -> dict[str, str]:
    """Campus IDs outrank names: they join two spellings of one person, and part two people with one name."""
    by_id = {campus_id: name for name, campus_id in ours.items()}
    return {
        name: by_id.get(campus_id, f"{name} ({campus_id})")
        for name, campus_id in theirs.items()
        if campus_id in by_id or name in ours
    }


def _classes(schedule: Schedule, our_names: Mapping[str, str]) -> Iterator[solver.Commitment]:
    problem, placements = problem_of(schedule), placements_of(schedule)
    for klass in Term.of(problem).own_classes:
        placement = placements.get(klass.keys[0], solver.Placement())
        team = klass.fixed.professors if klass.team else placement.professors
        load: Decimal | None = problem.section[klass.keys[0]].load
        yield solver.Commitment(
            names=klass.keys,
            placement=replace(placement, professors=tuple(our_names.get(name, name) for name in team)),
            load=klass.course.credits if load is None else load,
            shares=klass.shares,
            dates=klass.dates,
            department=schedule.plan.department.name,
        )


def _touches(commitment: solver.Commitment, problem: solver.Problem, named: set[str]) -> bool:
    if any(key in problem.section for key in commitment.names):  # a class that both departments list is ours too
        return False
    return (
        any(name in problem.professor for name in commitment.placement.professors)
        or commitment.placement.room in problem.room
        or any(key.course in named for key in commitment.names)
    )
