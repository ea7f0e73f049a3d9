"""What the editor's buttons do. Each comes back to the same view of the draft, and says what happened."""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

import msgspec
from django.contrib import messages
from django.db import transaction
from django.forms import Form
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain import drafts
from scheduler.domain.drafts.reading import draft_of
from scheduler.domain.errors import Refused
from scheduler.domain.snapshots import decode_placements
from scheduler.forms.drafts import PlaceForm, SolveForm
from scheduler.models import Schedule
from scheduler.templatetags.common import when
from scheduler.views.drafts.focus import BY_ROOM, Focus
from scheduler.views.drafts.standing import Standing, name_changes, newly_broken, standing_of
from scheduler.views.guards import POST, Request, View, guard
from solver import Pin


class Picking(NamedTuple):
    """A step after which the editor turns to another section, or to none."""

    draft: Schedule
    section: str = ""


Change = Callable[[Request, Schedule, int], Schedule | Picking | None]


def posted_revision(request: Request) -> int:
    """One that is missing or garbled matches no row."""
    text = request.POST.get("revision", "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def draft_action(change: Change) -> View:
    """On a schedule that never changes, it opens a draft first. ``change`` gives the draft if it took a step."""

    @guard(Action.ADJUST, Schedule, methods=POST)
    @wraps(change)
    def view(request: Request, schedule: Schedule) -> HttpResponse:
        query = request.GET.dict()
        try:
            with transaction.atomic():
                revision = posted_revision(request)
                draft = drafts.open_draft(request.user, schedule) if revision == schedule.revision else schedule
                position = draft_of(draft).position
                changed = change(request, draft, revision if draft is schedule else draft.revision)
        except Refused as error:
            messages.error(request, str(error))
            draft = schedule
        else:
            if draft is not schedule:
                messages.success(request, f"You are now in {draft}. {schedule} stays as it was.")
            if isinstance(changed, Picking):
                changed, query["section"] = changed
            if changed:
                _say_outcome(request, standing_of(draft), changed, position)
                if query.get("view") == BY_ROOM and query.get("section"):  # the chart turns to where the class is
                    query = {name: value for name, value in query.items() if name not in ("at", "rooms")}
        return redirect(reverse("schedule_adjust", args=[draft.pk], query=query))

    return view


@draft_action
def open_it(request: Request, draft: Schedule, revision: int) -> None:
    pass


@draft_action
def move(request: Request, draft: Schedule, revision: int) -> Schedule:
    try:
        rows = decode_placements(request.POST.get("rows", ""))
    except msgspec.DecodeError:
        raise Refused("That move couldn't be read. Choose it again.") from None
    return drafts.move_sections(request.user, draft, rows, revision)


@draft_action
def place(request: Request, draft: Schedule, revision: int) -> Schedule:
    focus = Focus(draft, request.GET)
    if not focus.picked:
        raise Refused("Pick a section first.")
    form = PlaceForm(focus.board, focus.picked, request.POST)
    _require_valid(form)
    return drafts.move_sections(request.user, draft, {focus.picked.keys[0]: form.placement()}, revision)


@draft_action
def pin(request: Request, draft: Schedule, revision: int) -> Schedule:
    """The button is named ``pin`` or ``unpin``. Its value is a part of the picked class, ``week`` or ``found``."""
    focus, pinned = Focus(draft, request.GET), "pin" in request.POST
    scope = request.POST.get("pin" if pinned else "unpin", "")
    if scope in ("week", "found"):
        classes, wanted = focus.in_week if scope == "week" else focus.found, request.POST.get("parts")
    else:
        classes, wanted = [focus.picked] if focus.picked else [], scope
    parts = [part for part in Pin if wanted in (part, "all")]
    sections = {klass.keys[0]: parts for klass in classes if not klass.outside}
    return drafts.pin_sections(request.user, draft, sections, revision, pinned=pinned)


@draft_action
def undo(request: Request, draft: Schedule, revision: int) -> Schedule:
    return drafts.undo_step(request.user, draft, revision)


@draft_action
def redo(request: Request, draft: Schedule, revision: int) -> Schedule:
    return drafts.redo_step(request.user, draft, revision)


@draft_action
def update(request: Request, draft: Schedule, revision: int) -> Schedule:
    return drafts.update_draft(request.user, draft, revision)


@draft_action
def solve(request: Request, draft: Schedule, revision: int) -> None:
    _require_valid(form := SolveForm(request.POST))
    run = drafts.solve_rest(request.user, draft, revision, **form.cleaned_data)
    messages.info(request, f"{run} has started.")


@draft_action
def take(request: Request, draft: Schedule, revision: int) -> Schedule:
    return drafts.take_result(request.user, draft, revision)


@draft_action
def dismiss(request: Request, draft: Schedule, revision: int) -> None:
    drafts.dismiss_run(request.user, draft)
    messages.info(request, "The draft stays as it is.")


def _require_valid(form: Form) -> None:
    if not form.is_valid():
        raise Refused(" ".join(f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items()))


def _say_outcome(request: Request, before: Standing, draft: Schedule, position: int) -> None:
    after, now = standing_of(draft), draft.draft.position
    steps = draft.draft.steps.filter(number__gt=min(position, now), number__lte=max(position, now))
    done = [f"{'Undone: ' if now < position else ''}{label}." for label in steps.values_list("label", flat=True)]
    said = " ".join([*reversed(done), *name_changes(before, after)])
    messages.add_message(request, messages.WARNING if newly_broken(before, after) else messages.SUCCESS, when(said))
