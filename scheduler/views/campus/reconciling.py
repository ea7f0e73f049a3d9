"""The campus run: starting it, watching it, and publishing its proposal."""

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string

from scheduler.access import Action
from scheduler.domain import reconciling
from scheduler.domain.drafts.reading import IN_REVIEW
from scheduler.domain.errors import Refused
from scheduler.domain.reconciling.watching import progress_message
from scheduler.forms.reconciling import CampusRunForm
from scheduler.models import CampusRun, Schedule, Term
from scheduler.templatetags.common import when
from scheduler.views.campus.proposal import about_outcome
from scheduler.views.guards import FORM, POST, Request, guard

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
    context: dict[str, object] = {
        "term": term,
        "tab": "campus_reconcile",
        "form": form,
        "plan_count": len(plans),
        "submitted": [plan for plan in plans if plan.submitted],
        "others": [plan for plan in plans if not plan.submitted],
        "ended": latest if latest != shown else None,
        "run": shown,
    }
    if shown:
        context |= {"message": progress_message(shown)} if shown.is_active else about_outcome(shown)
    return render(request, "campus/reconciling/page.html", context)
