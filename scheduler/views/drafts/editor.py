"""The editor's page. Whoever may see a schedule can look at its alternatives and ask why; only a chair can move."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.drafts import awaited_run, find_updates
from scheduler.domain.drafts.moving import loose_moves
from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW, SOURCES, draft_of
from scheduler.domain.drafts.solving import why_not_taken
from scheduler.forms.drafts import SolveForm
from scheduler.models import Schedule, Step
from scheduler.views.drafts.calendar import draw_calendar
from scheduler.views.drafts.chart import draw_chart
from scheduler.views.drafts.focus import CALENDAR, Focus
from scheduler.views.drafts.offering import list_offerings
from scheduler.views.drafts.panel import describe_section, list_sections
from scheduler.views.drafts.standing import standing_of
from scheduler.views.guards import Request, guard
from solver.rules.catalog import Violation
from solver.rules.wording import describe, gather
from solver.whatif import find_alternatives

MOST_LISTED = 25


@guard(Action.VIEW, Schedule)
def adjust(request: Request, schedule: Schedule) -> HttpResponse:
    focus = Focus(schedule, request.GET)
    alternatives = find_alternatives(focus.board, focus.picked) if focus.picked else []
    hard = gather(focus.score.hard_violations)
    context = {
        **_state(request, schedule),
        **(describe_section(focus, focus.picked, alternatives) if focus.picked else list_sections(focus)),
        **(_progress(schedule, focus) if schedule.state in ADJUSTABLE else {}),
        **(draw_calendar(focus, alternatives) if focus.view == CALENDAR else draw_chart(schedule, focus, alternatives)),
        **list_offerings(focus.term.problem),
        "focus": focus,
        "here": focus.link(),
        "standing": standing_of(schedule),
        "hard_count": len(hard),
        "hard": [(describe(*group), _link_to(focus, group[0])) for group in hard[:MOST_LISTED]],
        "solve_form": SolveForm(),
        "earlier_drafts": schedule.plan.schedules.filter(draft__source=schedule, state__in=ADJUSTABLE).only(
            "name", "plan"
        )[:3],
    }
    return render(request, "drafts/editor.html", context)


@guard(Action.VIEW, Schedule)
def updates(request: Request, schedule: Schedule) -> HttpResponse:
    """Fetched after the page, since it reads all of the term's records."""
    return render(request, "drafts/parts/updates.html", _state(request, schedule) | {"updates": find_updates(schedule)})


def _state(request: Request, schedule: Schedule) -> dict[str, Any]:
    in_review = schedule.state in IN_REVIEW
    return {
        "schedule": schedule,
        "tab": "schedules",
        "is_source": schedule.state in SOURCES,
        "in_review": in_review,
        "editable": not in_review and access.can(request.user, Action.ADJUST, schedule),
    }


def _progress(schedule: Schedule, focus: Focus) -> dict[str, Any]:
    position, awaited = draft_of(schedule).position, awaited_run(schedule)
    steps = Step.objects.filter(draft_id=schedule.pk, number__in=(position, position + 1))
    labels = dict(steps.values_list("number", "label"))
    return {
        "undo": labels.get(position),
        "redo": labels.get(position + 1),
        "loose_moves": len(loose_moves(schedule, focus.board)),
        "run": awaited and awaited.run,
        "held_back": why_not_taken(schedule, awaited) if awaited and not awaited.run.is_active else "",
        "returned": schedule.transitions.last() if schedule.state == Schedule.State.RETURNED else None,
    }


def _link_to(focus: Focus, violation: Violation) -> str:
    section = next((key for key in violation.sections if key in focus.term.class_of), "")
    week = f"professor:{violation.professor}" if violation.professor else violation.room and f"room:{violation.room}"
    return focus.link(section=section, week=week, part="", at="", rooms="")
