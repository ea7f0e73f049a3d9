"""What every page of a schedule has."""

from typing import Any

from django.urls import reverse

from scheduler import access
from scheduler.access import Action
from scheduler.models import Schedule
from scheduler.views.guards import Request


def is_public(request: Request, schedule: Schedule) -> bool:
    """Whether the reader sees only what is published."""
    return not access.can(request.user, Action.VIEW, schedule)


def frame(request: Request, schedule: Schedule) -> dict[str, Any]:
    """The context of schedules/base.html, and the addresses that its parts link to."""
    return {
        "schedule": schedule,
        "tab": "schedules",
        "timetable_url": reverse("schedule", args=[schedule.pk]),
        "person_url": reverse("schedule_person", args=[schedule.pk]),
        "adjust_url": "" if is_public(request, schedule) else reverse("schedule_adjust", args=[schedule.pk]),
    }
