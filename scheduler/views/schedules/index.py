"""A term's list of schedules."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler import access
from scheduler.access import Action
from scheduler.models import Plan, Schedule
from scheduler.views.guards import Request, guard

_A_PAGE = 25
_SOURCES = (Schedule.State.RESULT, Schedule.State.IMPORTED)


@guard(Action.READ, Plan)
def schedules(request: Request, plan: Plan) -> HttpResponse:
    rows = access.permitted(request.user, Action.READ, Schedule).filter(plan=plan)
    rows = rows.defer("placements", "start").select_related("plan", "created_by")
    published = rows.filter(state=Schedule.State.PUBLISHED).order_by("-version")
    page = Paginator(rows.filter(state__in=_SOURCES), _A_PAGE).get_page(request.GET.get("page"))
    groups = {
        "Published": list(published),
        "Drafts": list(rows.exclude(state__in=(*_SOURCES, Schedule.State.PUBLISHED))),
        "Run results and imports": list(page),
    }
    context = {"groups": [(title, members) for title, members in groups.items() if members], "page": page}
    return render(request, "schedules/list.html", context)
