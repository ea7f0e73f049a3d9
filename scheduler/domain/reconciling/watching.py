"""How a campus run stands, for pages and the API. Each takes a fixed number of queries."""

from typing import NamedTuple

from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet

from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW
from scheduler.domain.reconciling.stored import particulars_of, remaining_of
from scheduler.domain.runs.workers import has_workers
from scheduler.models import CampusPart, CampusRun, Plan, Schedule, Transition
from solver.campus.wording import describe_clash

State = CampusRun.State


class Absent(NamedTuple):
    plan: Plan
    why: str


def progress_message(run: CampusRun) -> str:
    if not run.is_active:
        return run.note
    if run.stop_requested:
        return "Stopping."
    if run.state == State.RUNNING:
        return "Settling the clashes." if run.settling else "Looking for a way with fewer changes."
    if settings.BROKER_URL and not has_workers():
        return "No worker is answering. The run starts when one is back. If this lasts, tell your administrator."
    return "Waiting for a free worker. A campus run goes before the departments' own."


def standing_parts() -> QuerySet[CampusPart]:
    """Those whose schedule has stayed with the registrar ever since the run took it."""
    left = Transition.objects.filter(schedule=OuterRef("schedule"), state__in=ADJUSTABLE)
    since = left.filter(at__gt=OuterRef("run__created_at"))
    return CampusPart.objects.filter(~Exists(since), fixed=False, schedule__state__in=IN_REVIEW)


def find_overtaken(run: CampusRun) -> list[str]:
    """A sentence for each schedule that is no longer the one that the run was given."""
    parts = {plan: (key, fixed) for plan, key, fixed in run.parts.values_list("plan", "schedule", "fixed")}
    standing = set(standing_parts().filter(run=run).values_list("plan", flat=True))
    moves = Transition.objects.filter(schedule__plan__term=run.term_id, at__gt=run.created_at)
    submitted = set(moves.filter(schedule__state__in=IN_REVIEW).values_list("schedule__plan", "schedule"))
    published = set(moves.filter(state=Schedule.State.PUBLISHED).values_list("schedule__plan", flat=True))
    found = []
    for plan_id, name in Plan.objects.filter(term=run.term_id).values_list("pk", "department__name"):
        schedule, fixed = parts.get(plan_id, (None, True))
        if plan_id in published:
            found.append(f"{name} has published a version since the run.")
        elif not fixed and plan_id not in standing:
            found.append(f"The schedule of {name} has been taken back or returned since the run.")
        elif not fixed and any(plan == plan_id and key != schedule for plan, key in submitted):
            found.append(f"{name} has submitted another schedule since the run.")
    return found


def find_absent(run: CampusRun) -> list[Absent]:
    """The departments that it proposes nothing for."""
    fixed = dict(run.parts.values_list("plan", "fixed"))
    in_review = Schedule.objects.filter(plan=OuterRef("pk"), state__in=IN_REVIEW)
    plans = Plan.objects.filter(term=run.term_id).annotate(submitted=Exists(in_review)).select_related("department")
    found = []
    for plan in plans.order_by("department__name"):
        if fixed.get(plan.pk, True):
            why = "It submitted after the run began." if plan.submitted else "It had submitted nothing."
            stays = " Its published version stays as it is, and the others work around it." * (plan.pk in fixed)
            found.append(Absent(plan, run.left_out.get(str(plan.pk), why) + stays))
    return found


def remaining_for(part: CampusPart) -> list[str]:
    """The rules that stay broken, as far as they concern its department and it may know of them."""
    name = particulars_of(part).name
    return [
        describe_clash(each, name)
        for each in remaining_of(part.run)
        if name == each.department or any(name == listing.department for listing in each.classes)
    ]
