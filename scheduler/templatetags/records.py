"""Tags and filters for a term's records."""

from typing import Any

from django import template

from scheduler.domain.records.slots import day_part
from scheduler.models import Plan, Slot
from scheduler.views.records.readiness import readiness_context
from solver import Meetings

register = template.Library()
MOST_SECTIONS_INLINE = 600


@register.inclusion_tag("records/parts/readiness_card.html")
def readiness(plan: Plan) -> dict[str, Any]:
    """A large term's list takes too long to hold up the page, which fetches it afterwards."""
    if plan.sections.count() > MOST_SECTIONS_INLINE:
        return {"plan": plan, "later": True}
    return readiness_context(plan, in_full=False)


@register.filter
def weekly_minutes(slot: Slot) -> int:
    return Meetings.parse(slot.meetings).weekly_minutes


@register.filter
def part_of_day(slot: Slot) -> str:
    return day_part(slot.plan, Meetings.parse(slot.meetings))
