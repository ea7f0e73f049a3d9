"""Where a schedule stands, what it breaks, and how it differs from the version before it."""

import hashlib
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.differences import differences_between, previous_version
from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW, SOURCES, State
from scheduler.domain.publishing import check_schedule
from scheduler.domain.publishing.checking import Check
from scheduler.models import Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.publishing.proposals import about_proposal

MOST_LISTED = 100
STAGES = (State.DRAFT, State.SUBMITTED, State.APPROVED, State.PUBLISHED)


@guard(Action.VIEW, Schedule)
def publishing(request: Request, schedule: Schedule) -> HttpResponse:
    return show_page(request, schedule)


def show_page(request: Request, schedule: Schedule) -> HttpResponse:
    """After a refusal, with what was typed."""
    versions = list(
        schedule.plan.schedules.filter(state=State.PUBLISHED).order_by("-version").defer("placements", "start")
    )
    earlier = previous_version(schedule)
    history = list(schedule.transitions.all())
    in_review, adjustable = schedule.state in IN_REVIEW, schedule.state in ADJUSTABLE
    explainer = Action.ADMINISTER if in_review else Action.ADJUST
    context = {
        "schedule": schedule,
        "tab": "schedules",
        "stages": STAGES,
        "stage": State.DRAFT if adjustable else schedule.state,
        "is_source": schedule.state in SOURCES,
        "in_review": in_review,
        "adjustable": adjustable,
        "may_explain": (in_review or adjustable) and access.can(request.user, explainer, schedule),
        "history": history,
        "last": history[-1] if history else None,
        "versions": versions,
        "next_version": (versions[0].version or 0) + 1 if versions else 1,
        **about_proposal(schedule),
        **(_differences(earlier, schedule) if earlier else {}),
        **({} if schedule.state == State.PUBLISHED else _exceptions(request, check_schedule(schedule))),
    }
    return render(request, "publishing/page.html", context)


def digest_exceptions(check: Check) -> str:
    """Tells whether the exceptions are still those that a page showed."""
    return hashlib.sha256(" ".join(each.key for each in check.exceptions).encode()).hexdigest()[:16]


def _exceptions(request: Request, check: Check) -> dict[str, Any]:
    broken = sorted((each for each in check.exceptions if not each.pinned), key=lambda each: bool(each.reason))
    return {
        "check": check,
        "seen": digest_exceptions(check),
        "broken_count": len(broken),
        "broken": [(each, request.POST.get(f"reason-{each.key}", each.reason)) for each in broken[:MOST_LISTED]],
        "pinned": [each for each in check.exceptions if each.pinned],
    }


def _differences(earlier: Schedule, schedule: Schedule) -> dict[str, Any]:
    differences = differences_between(earlier, schedule)
    since = earlier.transitions.filter(state=State.PUBLISHED, at__gt=schedule.created_at)
    return {
        "earlier": earlier,
        "overtaken": not schedule.version and since.exists(),
        "difference_count": len(differences),
        "differences": differences[:MOST_LISTED],
    }
