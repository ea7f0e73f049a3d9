"""The clashes between departments."""

from collections import Counter

from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.timetable.clashes import KINDS, clashes_for
from scheduler.models import Term
from scheduler.views.guards import Request, guard
from scheduler.views.records.lists import page_of


@guard(Action.VIEW, Term)
def clashes(request: Request, term: Term) -> HttpResponse:
    submitted, kind = bool(request.GET.get("submitted")), request.GET.get("kind", "")
    found = clashes_for(request.user, term, with_submitted=submitted)
    counts, kind = Counter(each.kind for each in found), kind if kind in KINDS else ""
    context = {
        "term": term,
        "submitted": submitted,
        "total": len(found),
        "kind": kind,
        "kinds": [(key, title, counts[key]) for key, title in KINDS.items() if counts[key]],
        "page": page_of(request, [(KINDS[each.kind], each) for each in found if kind in ("", each.kind)]),
    }
    return render(request, "campus/timetable/clashes.html", context)
