"""What each professor lost last term, and the chair's making up for it."""

from collections.abc import Collection
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.renames import Renames
from scheduler.domain.review.wishes import Wish, wishes_of
from scheduler.domain.schedules import past_schedules, penalties_by_professor, problem_of, score_of
from scheduler.models import Plan, Term


class Loss(NamedTuple):
    points: int  # without any extra weight that they had then
    missed: list[Wish]
    tested: int  # the wishes that were either met or missed


def losses_last_term(plan: Plan) -> tuple[Term | None, dict[str, Loss]]:
    """By the name that the professor now has in that term."""
    for schedule in past_schedules(plan, 1):
        points = penalties_by_professor(problem_of(schedule), score_of(schedule))
        renames, losses = Renames.since(schedule.plan, schedule.snapshot_id), {}
        for name, wishes in wishes_of(schedule).items():
            tested = [each for each in wishes if each.met is not None]
            loss = Loss(points[name], [each for each in tested if not each.met], len(tested))
            losses[renames.name("professor", name) or ""] = loss
        return schedule.plan.term, losses
    return None, {}


@transaction.atomic
def weigh_professors(user: User, plan: Plan, raised: Collection[int], lowered: Collection[int] = ()) -> int:
    """Give some professors extra weight, and take it from others, by their keys. Gives how many that changed."""
    take_turn(plan)
    changed = [
        each
        for each in plan.professors.all()
        if (each.pk in lowered if each.extra_weight else each.pk in raised and each.active)
    ]
    for each in changed:
        each.extra_weight = not each.extra_weight
    plan.professors.bulk_update(changed, ["extra_weight"], 500)
    if changed:
        words = {True: ("usual", "double"), False: ("double", "usual")}
        whose = changed[0] if len(changed) == 1 else f"{len(changed)} professors"
        log_change(user, plan, "changed the weight of", whose, [(e.name, *words[e.extra_weight]) for e in changed])
    return len(changed)
