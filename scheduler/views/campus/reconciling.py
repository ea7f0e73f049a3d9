"""The campus run: starting it, watching it, and publishing its proposal."""

from typing import Any

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string

from scheduler.access import Action
from scheduler.domain import reconciling
from scheduler.domain.drafts.reading import IN_REVIEW
from scheduler.domain.errors import Refused
from scheduler.domain.reconciling.stored import remaining_of
from scheduler.domain.reconciling.watching import find_absent, find_overtaken, progress_message
from scheduler.forms.reconciling import CampusRunForm
from scheduler.models import CampusRun, Schedule, Term
from scheduler.templatetags.common import when
from scheduler.views.guards import FORM, POST, Request, guard
from solver.campus.wording import describe_clash

MOST_LISTED = 200
State = CampusRun.State


@guard(Action.ADMINISTER, Term, methods=FORM)
def reconcile(request: Request, term: Term) -> HttpResponse:
    form = CampusRunForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            reconciling.start_campus_run(request.user, term, **form.cleaned_data)
            return redirect("campus_reconcile", term.pk)
        except Refused as error:
            messages.error(request, str(error))
    return _show(request, term, form)


@guard(Action.ADMINISTER, CampusRun)
def progress(request: Request, run: CampusRun) -> HttpResponse:
    reconciling.recover_campus_runs()
    run.refresh_from_db()
    figures = render_to_string("campus/reconciling/progress.html", {"run": run})
    return JsonResponse({"ended": not run.is_active, "message": progress_message(run), "html": figures})


@guard(Action.ADMINISTER, CampusRun, methods=POST)
def stop(request: Request, run: CampusRun) -> HttpResponse:
    reconciling.stop_campus_run(request.user, run)
    return redirect("campus_reconcile", run.term_id)


@guard(Action.ADMINISTER, CampusRun, methods=POST)
def publish(request: Request, run: CampusRun) -> HttpResponse:
    try:
        count = len(reconciling.publish_campus(request.user, run, reason=request.POST.get("reason", "")))
    except Refused as error:
        messages.error(request, when(str(error)))
        return _show(request, run.term, CampusRunForm())
    messages.success(request, f"Published the schedule{'s' * (count > 1)} of {count} department{'s' * (count > 1)}.")
    return redirect("campus_reconcile", run.term_id)


def _show(request: Request, term: Term, form: CampusRunForm) -> HttpResponse:
    """A proposal stays in view when a later run ends with none."""
    reconciling.recover_campus_runs()
    submitted = Exists(Schedule.objects.filter(plan=OuterRef("pk"), state__in=IN_REVIEW))
    plans = list(term.plans.annotate(submitted=submitted).select_related("department").order_by("department__name"))
    latest = term.campus_runs.first()
    shown = term.campus_runs.filter(state__in=(*CampusRun.ACTIVE, State.PROPOSED, State.PUBLISHED)).first()
    context = {
        "term": term,
        "tab": "campus_reconcile",
        "form": form,
        "plan_count": len(plans),
        "submitted": [plan for plan in plans if plan.submitted],
        "others": [plan for plan in plans if not plan.submitted],
        "ended": latest if latest != shown else None,
        **(_about(shown) if shown else {}),
    }
    return render(request, "campus/reconciling/page.html", context)


def _about(run: CampusRun) -> dict[str, Any]:
    if run.is_active:
        return {"run": run, "message": progress_message(run)}
    rows = run.parts.filter(fixed=False).select_related("plan__department").order_by("plan__department__name")
    parts = list(rows.defer("placements", "particulars", "changes"))
    remaining = sorted(remaining_of(run), key=lambda each: each.pinned)
    totals = ("rooms_changed", "times_changed", "professors_changed", "penalty_before", "penalty_after")
    return {
        "run": run,
        "parts": parts,
        "total": {name: sum(getattr(part, name) for part in parts) for name in totals},
        "remaining": [(describe_clash(each), each.pinned) for each in remaining[:MOST_LISTED]],
        "remaining_count": len(remaining),
        "all_pinned": all(each.pinned for each in remaining),
        "absent": find_absent(run),
        "overtaken": find_overtaken(run) if run.state == State.PROPOSED else [],
    }
