"""A time slot's likely credits and its part of the day, and the times that are retired."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from scheduler.domain.problems import read_settings
from scheduler.domain.records.slot_grids import stored_slots
from scheduler.models import Plan
from solver import Meetings, Slot
from solver.problem import DAY_PARTS

MINUTES_A_CREDIT = 54  # between the 50-minute and the 60-minute hour, so that both round the usual way


def suggest_credits(plan: Plan, meetings: Meetings) -> Decimal:
    return likely_credits([slot for slot, active in stored_slots(plan).items() if active], meetings)


def likely_credits(slots: Iterable[Slot], meetings: Meetings) -> Decimal:
    """The usual credits of the slots of about this length a week; failing that, one for each class hour."""
    minutes = meetings.weekly_minutes
    alike = Counter(slot.credits for slot in slots if abs(slot.meetings.weekly_minutes - minutes) <= minutes / 20)
    if alike:
        return alike.most_common(1)[0][0]
    hours = minutes / MINUTES_A_CREDIT
    return Decimal(max(round(hours * 2), 1)) / 2 if hours < 1.75 else Decimal(round(hours))


def day_part(plan: Plan, meetings: Meetings) -> str:
    return DAY_PARTS[read_settings(plan).day_part(meetings)]


def retired_times(plan: Plan) -> set[str]:
    """The meetings that only retired slots have."""
    times = list(plan.slots.values_list("meetings", "active"))
    return {text for text, active in times if not active} - {text for text, active in times if active}
