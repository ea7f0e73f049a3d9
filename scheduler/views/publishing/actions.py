"""What the publishing page's buttons do."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from scheduler.access import Action
from scheduler.domain import drafts, publishing
from scheduler.domain.errors import Refused, Stale
from scheduler.models import Schedule
from scheduler.templatetags.common import when
from scheduler.views.drafts.actions import posted_revision
from scheduler.views.guards import POST, Request, View, guard
from scheduler.views.publishing.page import digest_exceptions, show_page

Change = Callable[[Request, Schedule], Schedule | None]


def publishing_action(action: Action, done: str) -> Callable[[Change], View]:
    """``change`` gives the schedule to show next, if there still is one. ``done`` is formatted with it."""

    def decorate(change: Change) -> View:
        @guard(action, Schedule, methods=POST)
        @wraps(change)
        def view(request: Request, schedule: Schedule) -> HttpResponse:
            try:
                changed = change(request, schedule)
            except Refused as error:
                messages.error(request, when(str(error)))
                return show_page(request, schedule)
            messages.success(request, done.format(changed or schedule))
            return redirect("schedule_publishing", changed.pk) if changed else redirect("schedules", schedule.plan_id)

        return view

    return decorate


@publishing_action(Action.ADJUST, "You are now in {0}.")
def open_it(request: Request, schedule: Schedule) -> Schedule:
    return drafts.open_draft(request.user, schedule)


@publishing_action(Action.ADJUST, "The reasons are saved.")
def save_reasons(request: Request, schedule: Schedule) -> Schedule:
    return publishing.record_reasons(request.user, schedule, _reasons(request, schedule), posted_revision(request))


@publishing_action(Action.ADJUST, "{0} is submitted. The registrar will see it on their home page.")
def submit(request: Request, schedule: Schedule) -> Schedule:
    return publishing.submit_schedule(request.user, schedule, **_posted(request, schedule))


@publishing_action(Action.ADJUST, "{0} is a draft again.")
def withdraw(request: Request, schedule: Schedule) -> Schedule:
    return publishing.withdraw_schedule(request.user, schedule, posted_revision(request))


@publishing_action(Action.ADMINISTER, "{0} is approved.")
def approve(request: Request, schedule: Schedule) -> Schedule:
    return publishing.approve_schedule(request.user, schedule, **_posted(request, schedule))


@publishing_action(Action.ADMINISTER, "{0} is returned to the chair.")
def send_back(request: Request, schedule: Schedule) -> Schedule:
    comment = request.POST.get("comment", "")
    return publishing.return_schedule(request.user, schedule, posted_revision(request), comment=comment)


@publishing_action(Action.ADMINISTER, "Version {0.version} is published.")
def publish(request: Request, schedule: Schedule) -> Schedule:
    return publishing.publish_schedule(request.user, schedule, **_posted(request, schedule))


@publishing_action(Action.ADJUST, "It is now called {0}.")
def rename(request: Request, schedule: Schedule) -> Schedule:
    return drafts.rename_schedule(request.user, schedule, request.POST.get("name", ""))


@publishing_action(Action.ADJUST, "{0} is deleted.")
def delete(request: Request, schedule: Schedule) -> None:
    drafts.delete_schedule(request.user, schedule, posted_revision(request))


def _posted(request: Request, schedule: Schedule) -> dict[str, Any]:
    comment = request.POST.get("comment", "")
    return {"revision": posted_revision(request), "comment": comment, "reasons": _reasons(request, schedule)}


def _reasons(request: Request, schedule: Schedule) -> dict[str, str]:
    """The reason for all the rest covers only what its author was shown."""
    posted = request.POST.dict()
    reasons = {name.removeprefix("reason-"): text for name, text in posted.items() if name.startswith("reason-")}
    if not (rest := posted.get("rest", "").strip()):
        return reasons
    check = publishing.check_schedule(schedule)
    if digest_exceptions(check) != posted.get("seen"):
        raise Stale("Nothing was done: the broken rules have changed since you last looked. Read them again.")
    return {each.key: reasons.get(each.key, each.reason).strip() or rest for each in check.exceptions}
