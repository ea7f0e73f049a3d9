"""Rolling the whole campus forward, and the report of it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.rolling import roll_campus
from scheduler.domain.rolling.whole_term import departments_rolled
from scheduler.forms.records.base import refusals_on
from scheduler.forms.records.terms import RollForwardForm
from scheduler.models import CampusRoll, Term
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.records.rolling import group_lines
from scheduler.views.requests import posted


@guard(Action.ADMINISTER, Term, FORM)
def roll_page(request: Request, term: Term) -> HttpResponse:
    form = RollForwardForm(term, posted(request))
    if form.is_valid():
        with refusals_on(form):
            roll, done = roll_campus(request.user, term, form.chosen_term(), keep_pins=form.cleaned_data["keep_pins"])
            if not done:
                messages.info(request, f"{term} was already rolled forward to this term, so nothing was changed.")
            return redirect("campus_roll_report", roll.pk)
    context = {"campus_term": term, "tab": "campus", "form": form, "earlier": term.campus_rolls.all()}
    return render(request, "campus/glance/roll.html", context)


@guard(Action.ADMINISTER, CampusRoll)
def roll_report(request: Request, roll: CampusRoll) -> HttpResponse:
    context = {"term": roll.term, "tab": "campus", "roll": roll, "notes": group_lines(roll.notes)}
    return render(request, "campus/glance/rolled.html", context | {"reports": departments_rolled(roll)})
