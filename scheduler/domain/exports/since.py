"""The schedule that a file of changes counts from."""

from datetime import date, datetime, time
from typing import Literal
from zoneinfo import ZoneInfo

from scheduler.domain.differences import previous_version
from scheduler.domain.errors import Invalid, Refused
from scheduler.models import Schedule

Since = date | Literal["previous", "first", "imported"]
State = Schedule.State


def read_since(text: str) -> Since:
    match text:
        case "" | "previous":
            return "previous"
        case "first" | "imported":
            return text
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise Invalid(
            {"since": ["Count changes since previous, first, imported, or a date such as 2027-01-11."]}
        ) from None


def schedule_before(schedule: Schedule, since: Since, *, public: bool) -> Schedule | None:
    """For a date, the version in force when that day began. Before the first version, it is the imported schedule."""
    if since == "previous":
        return previous_version(schedule)
    schedules = Schedule.objects.filter(plan=schedule.plan_id)
    if since == "first":
        return schedules.filter(state=State.PUBLISHED).order_by("version").first()
    imports = schedules.filter(state=State.IMPORTED)
    if isinstance(since, date):
        began = datetime.combine(
            min(max(since, date(2, 1, 1)), date(9998, 1, 1)), time(), ZoneInfo(schedule.plan.term.time_zone)
        )
        earlier = schedules.filter(transitions__state=State.PUBLISHED, transitions__at__lt=began)
        if version := earlier.order_by("-version").first():
            return version
        return None if public else imports.filter(created_at__lt=began).first() or imports.last()
    if public:
        raise Refused("An imported schedule isn't published. Count from the previous version, or from a date.")
    return imports.first()
