"""Who changed what, from what, and when."""

import json

from django.conf import settings
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from scheduler import access
from scheduler.access import Action
from scheduler.models import LogEntry, Plan
from scheduler.templatetags.common import when
from scheduler.views.guards import Request, guard

ENTRIES_A_PAGE = 50
MOST_WORDS = 10
MOST_CHANGES = 60


@guard(Action.VIEW, Plan)
def log(request: Request, plan: Plan) -> HttpResponse:
    shown = Q(plan=plan) | Q(plan=None) if access.can(request.user, Action.ADMINISTER) else Q(plan=plan)
    return _show(request, LogEntry.objects.filter(shown), plan.term.time_zone)


@guard(Action.ADMINISTER)
def campus_log(request: Request) -> HttpResponse:
    return _show(request, LogEntry.objects.select_related("plan__term", "plan__department"), settings.TIME_ZONE)


def _show(request: Request, entries: QuerySet[LogEntry], time_zone: str) -> HttpResponse:
    words = request.GET.get("q", "").replace("\0", "").split()[:MOST_WORDS]
    for word in words:
        in_changes = Q(changes__icontains=json.dumps(word, ensure_ascii=False)[1:-1])
        entries = entries.filter(
            Q(who__icontains=word) | Q(action__icontains=word) | Q(subject__icontains=word) | in_changes
        )
    page = Paginator(entries, ENTRIES_A_PAGE).get_page(request.GET.get("page"))
    rows = [(entry, _shown_changes(entry, words)) for entry in page]
    return render(request, "log.html", {"page": page, "rows": rows, "time_zone": time_zone})


def _shown_changes(entry: LogEntry, words: list[str]) -> list[list[str]]:
    """Those that match the search come first, since a long list is cut short."""
    words = [word.casefold() for word in words]
    ordered = sorted(entry.changes, key=lambda change: -sum(word in str(change).casefold() for word in words))
    return [[text and when(text) for text in change] for change in ordered[:MOST_CHANGES]]


urlpatterns = [path("plans/<int:pk>/log/", log, name="log"), path("log/", campus_log, name="campus_log")]
