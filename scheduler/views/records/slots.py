"""How a time slot reads, while it is typed."""

from django.http import JsonResponse

from scheduler.access import Action
from scheduler.domain.records.slots import day_part, suggest_credits
from scheduler.models import Plan
from scheduler.templatetags.common import number, when
from scheduler.views.guards import Request, guard
from termfiles.section_values import read_slot_time


@guard(Action.VIEW, Plan)
def slot_suggestion(request: Request, plan: Plan) -> JsonResponse:
    try:
        meetings = read_slot_time(request.GET.get("meetings", ""))
    except ValueError as error:
        return JsonResponse({"reading": str(error), "credits": None})
    reading = f"{when(meetings)}: {day_part(plan, meetings)}, {meetings.weekly_minutes} minutes a week."
    return JsonResponse({"reading": reading, "credits": number(suggest_credits(plan, meetings))})
