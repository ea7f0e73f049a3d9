"""What a campus run proposes for a department, on its home page and its publishing page."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from scheduler import access
from scheduler.access import Action
from scheduler.domain.reconciling.stored import changes_of
from scheduler.domain.reconciling.watching import remaining_for, standing_parts
from scheduler.models import CampusPart, CampusRun, Plan, Schedule
from solver.campus.wording import explain_change

State = CampusRun.State


def find_proposals(user: User) -> QuerySet[CampusPart]:
    """For a department's chair and staff. An admin sees them all on the campus's page."""
    plans = Plan.objects.none() if access.can(user, Action.ADMINISTER) else access.permitted(user, Action.VIEW, Plan)
    parts = standing_parts().filter(plan__in=plans, run__state=State.PROPOSED)
    unread = ("placements", "particulars", "changes", "run__ground", "run__remaining")
    return parts.select_related("run", "plan__term", "plan__department").defer(*unread)


def about_proposal(schedule: Schedule) -> dict[str, Any]:
    """The one that stands for it, or that it was published by."""
    stands = Q(run__state=State.PROPOSED, pk__in=standing_parts())
    parts = CampusPart.objects.filter(stands | Q(run__state=State.PUBLISHED), schedule=schedule, fixed=False)
    if not (part := parts.select_related("run").first()):
        return {}
    return {
        "proposal": part,
        "proposed": [(each, explain_change(each)) for each in changes_of(part)],
        "not_settled": remaining_for(part),
    }
