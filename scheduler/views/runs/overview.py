"""The term at a glance, with the form that starts a run."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Exists, F, IntegerField, OuterRef, QuerySet, Sum
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.rules.reading import rules_in_force
from scheduler.domain.runs import Unsolvable, recover_runs, start_run, verdict_of
from scheduler.forms.runs import RunForm
from scheduler.models import Plan, Run, Schedule, Section
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.runs.reasons import link_reasons
from solver.result import Reason

RECENT, A_PAGE = 5, 50
PRESET = ("start", "keep", "time_limit", "offer_alternatives")


@guard(Action.VIEW, Plan)
def overview(request: Request, plan: Plan) -> HttpResponse:
    preset = {name: request.GET[name] for name in PRESET if name in request.GET}
    return _render(request, plan, RunForm(plan, preset=preset))


@guard(Action.EDIT, Plan, methods=FORM)
def new_run(request: Request, plan: Plan) -> HttpResponse:
    if request.method != "POST":
        return redirect("plan", plan.pk)
    form = RunForm(plan, request.POST)
    try:
        if form.is_valid():
            return redirect("run", start_run(request.user, plan, **form.options()).pk)
    except Unsolvable as error:
        return _render(request, plan, form, error.reasons)
    except Invalid as error:
        for field, (message, *_) in error.fields.items():
            form.add_error(field, message)
    except Refused as error:
        form.add_error(None, str(error))
    return _render(request, plan, form)


@guard(Action.VIEW, Plan)
def runs(request: Request, plan: Plan) -> HttpResponse:
    page = Paginator(_runs(plan), A_PAGE).get_page(request.GET.get("page"))
    return render(request, "runs/list.html", {"tab": "plan", "page": page, "runs": _with_verdicts(page)})


def _render(request: Request, plan: Plan, form: RunForm, reasons: Sequence[Reason] = ()) -> HttpResponse:
    totals = _totals(plan)
    context = {
        "tab": "plan",
        "form": form,
        "reasons": link_reasons(plan, reasons, [each.rule for each in rules_in_force(plan)] if reasons else ()),
        "totals": totals,
        "source": None if totals["sections"] else _find_source(plan),
        "runs": _with_verdicts(_runs(plan)[:RECENT]),
        "schedules": plan.schedules.exclude(state=Schedule.State.RESULT).defer("placements", "start")[:RECENT],
    }
    return render(request, "runs/overview.html", context)


def _totals(plan: Plan) -> dict[str, Any]:
    running = plan.sections.exclude(cancelled=True).exclude(part_of__cancelled=True)
    professors = plan.professors.filter(active=True)
    firsts = running.order_by().values(first=Coalesce("cross_listed_with", "pk", output_field=IntegerField()))
    classes = plan.sections.filter(pk__in=firsts)
    return {
        **running.aggregate(sections=Count("pk") - Count("part_of"), parts=Count("part_of")),
        "courses": plan.courses.count(),
        "professors": professors.count(),
        "slots": plan.slots.filter(active=True).count(),
        "rooms": plan.rooms.count(),
        **classes.aggregate(load=Sum(Coalesce("load", "course__credits"), default=0)),
        **professors.aggregate(targets=Sum(F("credit_target") - F("release_credits"), default=0)),
    }


def _find_source(plan: Plan) -> Plan | None:
    """The department's latest term that has something to roll forward."""
    filled = Exists(Section.objects.filter(plan=OuterRef("pk")))
    return Plan.objects.filter(filled, department=plan.department_id).select_related("term").first()


def _runs(plan: Plan) -> QuerySet[Run]:
    recover_runs()
    bulky = ("start", "reasons", "warnings", "schedule__placements", "schedule__start")
    return plan.runs.select_related("schedule", "created_by").defer(*bulky)


def _with_verdicts(rows: Iterable[Run]) -> list[tuple[Run, str]]:
    return [(run, verdict_of(run)) for run in rows]
