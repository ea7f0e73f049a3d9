"""Every department's own run, started in one step and watched on one page."""

from django.contrib import messages
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.progress.standing import find_standings
from scheduler.domain.reconciling import start_department_runs
from scheduler.domain.runs import reasons_of, recover_runs, verdict_of
from scheduler.forms.reconciling import DepartmentRunsForm
from scheduler.models import Run, Term
from scheduler.views.guards import FORM, Request, guard
from solver import Status

VALID = (Status.OPTIMAL, Status.VALID)


@guard(Action.ADMINISTER, Term, methods=FORM)
def department_runs(request: Request, term: Term) -> HttpResponse:
    form = DepartmentRunsForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            runs, refused = start_department_runs(request.user, term, **form.cleaned_data)
        except Refused as error:
            messages.error(request, str(error))
        else:
            messages.success(request, f"Started {len(runs)} run{'s' * (len(runs) != 1)}.")
            for plan, why in refused.items():
                messages.warning(request, f"No run for {plan.department}. {why}")
            return redirect("campus_department_runs", term.pk)
    recover_runs()
    plans = list(term.plans.annotate(last=Max("runs")).select_related("department").order_by("department__name"))
    rows = Run.objects.select_related("schedule").defer("start", "schedule__placements", "schedule__start")
    latest = rows.in_bulk([plan.last for plan in plans if plan.last])
    if last := latest.get(max(latest, default=0)):
        form.initial = {"keep": last.keep, "time_limit": f"{last.time_limit:g}"}
    ended = [(plan, run) for plan in plans if (run := latest.get(plan.last)) and not run.is_active]
    failed = [(plan, run, reasons_of(run)[:1]) for plan, run in ended if run.status not in VALID]
    context = {
        "term": term,
        "form": form,
        "rows": [(plan, run := latest.get(plan.last), run and verdict_of(run)) for plan in plans],
        "failed": failed,
        "valid": len(ended) - len(failed),
        "undrafted": sum(not each.has_met("draft") for each in find_standings(term) if each.plan),
        "active": sum(each.is_active for each in latest.values()),
    }
    return render(request, "campus/reconciling/department_runs.html", context)
