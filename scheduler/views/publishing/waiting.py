"""The schedules that wait for a user, for the home page."""

from collections import Counter

from django.contrib.auth.models import User
from django.db.models import OuterRef, QuerySet

from scheduler import access
from scheduler.access import Action
from scheduler.domain.drafts.reading import IN_REVIEW, State
from scheduler.models import Schedule, Transition
from scheduler.views.publishing.proposals import find_proposals


def about_waiting(user: User) -> dict[str, object]:
    """A term is offered for reconciling once several of its departments wait."""
    waiting = list(find_waiting(user))
    terms = Counter(plan.term for plan in dict.fromkeys(each.plan for each in waiting if each.state in IN_REVIEW))
    to_reconcile = [term for term, plans in terms.items() if plans > 1]
    return {"waiting": waiting, "to_reconcile": to_reconcile, "proposals": find_proposals(user)}


def find_waiting(user: User) -> QuerySet[Schedule]:
    """For an admin, what is submitted or approved; for a chair, what was returned."""
    states = IN_REVIEW if access.can(user, Action.ADMINISTER) else [State.RETURNED]
    last = Transition.objects.filter(schedule=OuterRef("pk")).order_by("-pk")
    return (
        access.permitted(user, Action.ADJUST, Schedule)
        .filter(state__in=states)
        .select_related("plan__term", "plan__department")
        .defer("placements", "start")
        .annotate(who=last.values("who")[:1], comment=last.values("comment")[:1], at=last.values("at")[:1])
        .order_by("at")
    )
