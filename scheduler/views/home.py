"""The first page: the terms that a user can open."""

from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from scheduler import access
from scheduler.access import Action
from scheduler.models import Plan
from scheduler.views.guards import Request
from scheduler.views.publishing.waiting import about_waiting


@require_safe
def home(request: Request) -> HttpResponse:
    plans = (
        access.permitted(request.user, Action.READ, Plan)
        .select_related("term", "department", "published")
        .defer("published__placements", "published__start")
        .annotate(section_count=Count("sections", filter=Q(sections__part_of=None, sections__cancelled=False)))
        .order_by("term", "department")
    )
    rows = [
        {"term": plan.term, "plan": plan, "open": opens}
        for plan in plans
        if (opens := access.can(request.user, Action.VIEW, plan)) or plan.published_id
    ]
    return render(request, "home.html", {"rows": rows, **about_waiting(request.user)})


urlpatterns = [path("", home, name="home")]
