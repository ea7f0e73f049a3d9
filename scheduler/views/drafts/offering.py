"""Cancelling, reinstating and adding a section, from the editor."""

from typing import Any

from scheduler.domain import drafts
from scheduler.domain.errors import Refused
from scheduler.domain.review.listings import natural_order
from scheduler.domain.schedules import problem_of
from scheduler.models import Schedule
from scheduler.views.drafts.actions import Picking, draft_action
from scheduler.views.guards import Request
from solver import Problem, SectionKey


def list_offerings(problem: Problem) -> dict[str, Any]:
    """The courses that can gain a section, and the sections that can be reinstated."""
    parts = {e.course for e in problem.on_record if e.part_of} - {e.course for e in problem.on_record if not e.part_of}
    courses = sorted((e for e in problem.courses if e.name not in parts), key=lambda each: natural_order(each.name))
    cancelled = [each.key for each in problem.cancelled if not each.part_of or each.part_of in problem.section]
    return {"courses": courses, "cancelled": sorted(cancelled, key=lambda key: natural_order(str(key)))}


@draft_action
def cancel(request: Request, draft: Schedule, revision: int) -> Picking:
    return Picking(drafts.cancel_sections(request.user, draft, _named(request, draft), revision))


@draft_action
def reinstate(request: Request, draft: Schedule, revision: int) -> Picking:
    key = _named(request, draft)[0]
    return Picking(drafts.reinstate_section(request.user, draft, key, revision), str(key))


@draft_action
def add(request: Request, draft: Schedule, revision: int) -> Picking:
    course, crn = (request.POST.get(name, "").replace("\0", "") for name in ("course", "crn"))
    key = drafts.add_section(request.user, draft, course, revision, crn=crn.strip())
    return Picking(Schedule.objects.get(pk=draft.pk), str(key))


def _named(request: Request, draft: Schedule) -> list[SectionKey]:
    names = request.POST.getlist("section")
    if not (keys := [key for key in problem_of(draft).recorded if str(key) in names]):
        raise Refused("Choose a section first.")
    return keys
