"""How a time slot reads while it is typed, and the standard grids of slots."""

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

import solver
from scheduler.access import Action
from scheduler.domain.records.slot_grids import STANDARD_GRIDS, SlotGrid, add_slots, stored_slots
from scheduler.domain.records.slots import day_part, suggest_credits
from scheduler.forms.records.quick import SlotGridForm
from scheduler.models import Plan
from scheduler.templatetags.common import number, when
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.requests import posted
from termfiles.section_values import read_slot_time


@guard(Action.VIEW, Plan)
def slot_suggestion(request: Request, plan: Plan) -> JsonResponse:
    try:
        meetings = read_slot_time(request.GET.get("meetings", ""))
    except ValueError as error:
        return JsonResponse({"reading": str(error), "credits": None})
    reading = f"{when(meetings)}: {day_part(plan, meetings)}, {meetings.weekly_minutes} minutes a week."
    return JsonResponse({"reading": reading, "credits": number(suggest_credits(plan, meetings))})


@guard(Action.EDIT, Plan, FORM)
def slot_grids(request: Request, plan: Plan) -> HttpResponse:
    """The same values in the address give a preview."""
    stored, data = stored_slots(plan), posted(request) or request.GET or None
    forms = [SlotGridForm(grid, data, grid.usual and not stored) for grid in STANDARD_GRIDS]
    ticked = [form for form in forms if form["use"].value()]
    slots = [slot for form in ticked if not form.errors for slot in form.grid.slots]
    refusal = ""
    if request.method == "POST":
        if not ticked or any(form.errors for form in ticked):
            refusal = "Not added yet. Mend what is marked below." if ticked else "Tick at least one grid."
        else:
            added = add_slots(request.user, plan, slots)
            had = f" The term already had {known}." if (known := len(set(slots)) - len(added)) else ""
            messages.success(request, f"Added {len(added)} time slot{pluralize(added)}.{had}")
            return redirect("slots", plan.pk)
    grids = [(form, [] if form.errors else _preview(form.grid, stored)) for form in forms]
    context = {"tab": "slots", "grids": grids, "new": set(slots) - set(stored), "refusal": refusal}
    return render(request, "records/slot_grids.html", context)


def _preview(grid: SlotGrid, stored: dict[solver.Slot, bool]) -> list[tuple[str, list[tuple[str, str]]]]:
    """For each set of days, the hours, with a word for those that the term has."""
    states = {slot: "already in" if active else "retired" for slot, active in stored.items()}
    weeks = {days: [grid.slot(days, start) for start in grid.starts] for days in grid.days}
    return [
        (days, [(when(slot.meetings).partition(" ")[2], states.get(slot, "")) for slot in slots])
        for days, slots in weeks.items()
    ]
