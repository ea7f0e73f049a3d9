"""Setting a term's deadlines, and reminding those who have missed them."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.progress.deadlines import deadlines_of, set_deadlines
from scheduler.domain.progress.reminding import draft_reminders, remind_late
from scheduler.forms.campus.glance import DeadlinesForm, ReminderForm
from scheduler.forms.records.base import refusals_on
from scheduler.links import absolute_address
from scheduler.models import Term
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.requests import posted
from solver.numbers import join_names
from solver.rules.sentences import some_of


@guard(Action.ADMINISTER, Term, FORM)
def deadlines_page(request: Request, term: Term) -> HttpResponse:
    deadlines = deadlines_of(term)
    form = DeadlinesForm(deadlines, posted(request))
    if form.is_valid():
        dates = dict(form.cleaned_data)
        with refusals_on(form):
            set_deadlines(request.user, term, dates, dates.pop("revision"))
            messages.success(request, "Saved the deadlines. Each department sees them on its overview.")
            return redirect("campus", term.pk)
    context = {"term": term, "tab": "campus", "form": form, "revision": deadlines.revision}
    return render(request, "campus/glance/deadlines.html", context)


@guard(Action.ADMINISTER, Term, FORM)
def remind_page(request: Request, term: Term) -> HttpResponse:
    form, site = ReminderForm(posted(request)), absolute_address(request, "/")
    chosen = {int(key) for key in request.POST.getlist("departments") if key.isdecimal() and len(key) < 19}
    if form.is_valid():
        with refusals_on(form):
            sent, meant = remind_late(request.user, term, site, form.cleaned_data["note"], chosen)
            if sent:
                messages.success(request, f"{sent} reminder{' is' if sent == 1 else 's are'} on the way.")
            if repeated := sum(len(each.addresses) for each in meant) - sent:
                messages.info(request, f"{repeated} went within the last hour, and won't be sent again yet.")
            if silent := [each.standing.department.name for each in meant if not each.addresses]:
                messages.warning(request, f"Not reminded, for want of an address: {join_names(some_of(silent))}.")
            return redirect("campus_remind", term.pk)
    reminders = draft_reminders(term, site)
    context = {
        "term": term,
        "tab": "campus",
        "form": form,
        "reminders": reminders,
        "chosen": chosen,
        "addresses": ", ".join(dict.fromkeys(to for each in reminders for to in each.addresses)),
        "can_mail": bool(settings.EMAIL_HOST),
    }
    return render(request, "campus/glance/remind.html", context)
