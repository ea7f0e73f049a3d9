"""Staff read what each professor asked for and decide on claims, and the chair weighs who lost last term."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.readiness import check_readiness
from scheduler.domain.rules.reading import read_rules
from scheduler.domain.wishes.claims import accept_claim, make_claim_a_wish, undecided_claims
from scheduler.domain.wishes.fairness import losses_last_term, weigh_professors
from scheduler.domain.wishes.offers import in_own_words, offers_in
from scheduler.domain.wishes.ranking import BUDGET
from scheduler.models import Plan, Professor
from scheduler.templatetags.records import MOST_SECTIONS_INLINE
from scheduler.templatetags.wishes import claimed_time
from scheduler.views.guards import POST, Request, guard
from scheduler.views.records.lists import page_of, search
from scheduler.views.requests import way_back
from solver.problem import Record

CLAIMS_SHOWN, OBSTACLES_SHOWN = 30, 3


@guard(Action.VIEW, Plan)
def wishes_page(request: Request, plan: Plan) -> HttpResponse:
    """Those who lost most come first."""
    last_term, losses = losses_last_term(plan)
    found = search(request, plan.professors.filter(active=True).select_related("preference_link"), ("name", "email"))
    page = page_of(request, sorted(found, key=lambda each: -losses[each.name].points if each.name in losses else 0))
    wishes, offers = defaultdict(list), offers_in(plan)
    for each in read_rules(plan.rules.filter(wished_by__in=list(page)).order_by("rank")):
        wishes[each.row.wished_by_id].append((each, in_own_words(offers, each.shown)))
    claims = undecided_claims(plan)
    context = {
        "page": page,
        "rows": [(who, wishes[who.pk], losses.get(who.name)) for who in page],
        "claims": claims[:CLAIMS_SHOWN],
        "claims_total": len(claims),
        "obstacles": _obstacles(plan, {Record("professor", who.name) for who, _ in claims})[:OBSTACLES_SHOWN],
        "last_term": last_term,
        "budget": BUDGET,
        "tab": "professors",
    }
    return render(request, "preferences/wishes.html", context)


@guard(Action.EDIT, Professor, POST)
def decide(request: Request, professor: Professor) -> HttpResponse:
    """The button says which claim, so that a stale page decides nothing that it didn't show."""
    try:
        if claim := request.POST.get("soften"):
            make_claim_a_wish(request.user, professor, claim)
            messages.success(request, f"Made a wish: {professor} would rather not teach {claimed_time(claim)}.")
        else:
            accept_claim(request.user, professor, claim := request.POST.get("accept", ""))
            messages.success(request, f"Accepted: {professor} can't teach {claimed_time(claim)}.")
    except Refused as error:
        messages.error(request, str(error))
    return _back(request)


@guard(Action.ADJUST, Plan, POST)
def weigh(request: Request, plan: Plan) -> HttpResponse:
    """Only the boxes that were changed count, so that two people's changes both stand."""
    ticked, were = (
        {int(key) for key in request.POST.getlist(name) if key.isdecimal() and len(key) < 19}
        for name in ("raised", "was")
    )
    if changed := weigh_professors(request.user, plan, ticked - were, were - ticked):
        messages.success(
            request, f"Changed the weight of {changed} professor{pluralize(changed)}. It counts from the next run."
        )
    else:
        messages.info(request, "No weight was changed.")
    return _back(request)


def _obstacles(plan: Plan, claimants: set[Record]) -> list[str]:
    """What makes the term impossible and involves one of them. A large term takes too long to check."""
    if not claimants or plan.sections.count() > MOST_SECTIONS_INLINE:
        return []
    cases = (case for finding in check_readiness(plan) if finding.blocks for case in finding.cases)
    return [case.text for case in cases if not claimants.isdisjoint(case.records)]


def _back(request: Request) -> HttpResponse:
    return redirect(way_back(request, reverse("wishes", args=[request.plan.pk])))
