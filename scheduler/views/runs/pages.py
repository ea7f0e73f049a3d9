"""A run's page, while it goes and once it has ended."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlencode

from scheduler.access import Action
from scheduler.domain.runs import progress_of, recover_runs, stop_run, verdict_of
from scheduler.domain.runs.watching import Point
from scheduler.domain.schedules import score_placements, staffed_start
from scheduler.domain.snapshots import thaw_problem
from scheduler.forms.runs import ALGORITHM_LABELS, KEEP_LABELS, preset_like
from scheduler.models import Run
from scheduler.views.guards import POST, Request, guard
from scheduler.views.runs.chart import draw_chart
from scheduler.views.runs.offers import describe_offers
from scheduler.views.runs.result import describe_result, describe_timetable
from scheduler.views.schedules.frame import frame
from solver import Algorithm, Keep


@guard(Action.VIEW, Run)
def run(request: Request, run: Run) -> HttpResponse:
    context = _progress(run) | {
        "tab": "plan",
        "verdict": verdict_of(run),
        "settings": thaw_problem(run.snapshot_id).settings,
        "keep": KEEP_LABELS[Keep(run.keep)],
        "algorithm": ALGORITHM_LABELS[Algorithm(run.algorithm)],
    }
    if run.is_active:
        return render(request, "runs/running.html", context)
    context["again"] = f"{reverse('plan', args=[run.plan_id])}?{urlencode(preset_like(run))}#run"
    if schedule := run.schedule:
        context |= describe_result(run, schedule)
    if not (schedule and schedule.valid):
        return render(request, "runs/ended.html", context)
    context |= describe_offers(run, schedule, request.GET.get("against")) | describe_timetable(schedule)
    return render(request, "runs/result.html", frame(request, schedule) | context)


@guard(Action.VIEW, Run)
def progress(request: Request, run: Run) -> HttpResponse:
    context = _progress(run)
    html = render_to_string("runs/parts/progress.html", context)
    return JsonResponse({"ended": not run.is_active, "message": context["progress"].message, "html": html})


@guard(Action.EDIT, Run, methods=POST)
def stop(request: Request, run: Run) -> HttpResponse:
    stop_run(request.user, run)
    return redirect("run", run.pk)


def _progress(run: Run) -> dict[str, Any]:
    if run.is_active:
        recover_runs()
        run.refresh_from_db()
    now, start = progress_of(run), score_placements(run.snapshot_id, staffed_start(run.snapshot_id, run.start))
    before = None if start.counts["missing"] else start  # half a schedule's penalty would flatter it
    first = Point(0, before.penalty, before.valid) if before else None
    chart = draw_chart(now, first, run.time_limit if run.is_active else now.seconds)
    return {"run": run, "progress": now, "best": now.trail[-1] if now.trail else None, "before": before, "chart": chart}
