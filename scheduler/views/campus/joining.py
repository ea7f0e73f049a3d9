"""The page on which departments' own rooms, slots and professors are joined to the campus's."""

from collections import Counter

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.campus.joining import Decision, join_records
from scheduler.domain.campus.loads import read_loads
from scheduler.domain.campus.matches import find_matches
from scheduler.domain.errors import Refused
from scheduler.forms.campus.joining import DecisionForm
from scheduler.models import Term
from scheduler.views.campus.lists import KINDS
from scheduler.views.guards import FORM, Request, guard
from solver.rules.wording import join_names

A_PAGE = 15


@guard(Action.ADMINISTER, Term, FORM)
def join_page(request: Request, term: Term) -> HttpResponse:
    matches, ticked = find_matches(term), set(request.POST.getlist("join"))
    disputed = [each for each in matches if not each.agreed]
    page = Paginator(disputed, A_PAGE).get_page(request.GET.get("page"))
    shown = [each for each in disputed if each.key in ticked or any(each is other for other in page)]
    loads = read_loads([row for each in shown for row in each.sharing])
    forms = [DecisionForm(each, loads, request.POST if each.key in ticked else None) for each in shown]
    if request.method == "POST" and all(form.is_valid() for form in forms if form.is_bound):
        return _join(request, term, ticked, [form for form in forms if form.is_bound])
    counts = Counter(each.model for each in matches if each.agreed)
    agreed = [f"{n:,} {kind.noun if n == 1 else kind.plural}" for kind in KINDS if (n := counts[kind.model])]
    context = {"term": term, "agreed": join_names(agreed) if agreed else "", "page": page, "forms": forms}
    return render(request, "campus/join.html", context)


def _join(request: Request, term: Term, ticked: set[str], forms: list[DecisionForm]) -> HttpResponse:
    decisions = dict.fromkeys(ticked, Decision()) | {form.match.key: form.decision() for form in forms}
    try:
        count = join_records(request.user, term, decisions, agreed="agreed" in request.POST)
    except Refused as error:
        messages.error(request, str(error))
    else:
        messages.success(request, f"Joined {count:,} of the departments' records." if count else "Nothing was joined.")
    return redirect("campus_join", term.pk)
