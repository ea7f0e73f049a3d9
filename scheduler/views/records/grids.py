"""The grid: its page, what is pasted into it, and saving it. Its script talks JSON, which is one field however long."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TypeVar

import msgspec
from django.contrib import messages
from django.core.exceptions import RequestDataTooBig
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.grids import GRIDS, Row, Sent, Unsaved, fingerprint, read_cells, save_grid
from scheduler.domain.grids.columns import CONFIRMED
from scheduler.domain.grids.saving import Saved
from scheduler.domain.grids.sections.spelling import spell_time
from scheduler.domain.grids.sheet import Trouble
from scheduler.forms.records.posted_rows import read_posted_rows
from scheduler.models import Plan
from scheduler.views.guards import POST, Request, guard
from scheduler.views.records.lists import search
from scheduler.views.records.record_types import RecordType
from termfiles.errors import BadFile
from termfiles.pasted import read_pasted

T = TypeVar("T")
_SHOWN = ("name", "title", "guide", "width", "choices")


class _Paste(msgspec.Struct):
    noun: str
    text: str


def record_grid(request: Request, plan: Plan, kind: RecordType) -> HttpResponse:
    if request.method != "POST":
        return _page(request, plan, kind)
    if request.content_type != "application/json":
        return _save_form(request, plan, kind)
    try:
        _announce(request, kind, save_grid(request.user, plan, GRIDS[kind.name], _body(request, Sent)))
    except Unsaved as error:
        return _json({"troubles": error.troubles, "notes": error.notes, "digest": error.digest}, 409)
    except Refused as error:
        return _json({"refusal": str(error)}, 400)
    return _json({"saved": True})


@guard(Action.EDIT, Plan, POST)
def grid_paste(request: Request, plan: Plan) -> HttpResponse:
    """Under headings, times come back as the grid shows them, so that those that are the same look it."""
    try:
        paste = _body(request, _Paste)
        if paste.noun not in GRIDS:
            raise Refused("There is no such grid.")
        pasted = read_pasted(paste.text, GRIDS[paste.noun].table)
    except (Refused, BadFile) as error:
        return _json({"refusal": str(error)}, 400)
    if "meetings" in pasted.columns:
        at = pasted.columns.index("meetings")
        for row in pasted.rows:
            with suppress(ValueError):
                row[at] = spell_time(row[at])
    return _json(pasted._asdict())


def _page(
    request: Request, plan: Plan, kind: RecordType, typed: Sequence[Row] = (), troubles: Sequence[Trouble] = ()
) -> HttpResponse:
    grid = GRIDS[kind.name]
    stored = shown = read_cells(plan, grid)
    if request.GET.get("q") and not typed:
        found = set(search(request, kind.model.objects.filter(plan=plan), kind.searched).values_list("pk", flat=True))
        shown = {key: cells for key, cells in stored.items() if key in found}
    suggested = any(cells.get(CONFIRMED.name) == "no" for cells in shown.values())
    columns = [each for each in grid.columns if suggested or each != CONFIRMED]
    names = {
        "professor": plan.professors.filter(active=True).values_list("name", flat=True),
        "room": plan.rooms.values_list("name", flat=True),
    }
    data = {
        "noun": grid.noun,
        "keyed": grid.keyed,
        "columns": [{name: getattr(each, name) for name in _SHOWN} for each in columns],
        "names": {column: list(each) for column, each in names.items() if kind.name == "section"},
        "rows": [(key, [cells[each.name] for each in columns]) for key, cells in shown.items()],
        "read": {key: fingerprint(cells) for key, cells in stored.items()},
        "typed": msgspec.to_builtins(typed),
        "troubles": msgspec.to_builtins(troubles),
    }
    context = {"kind": kind, "tab": kind.tab, "data": data, "total": len(shown), "suggested": suggested}
    return render(request, "records/grid.html", context)


def _save_form(request: Request, plan: Plan, kind: RecordType) -> HttpResponse:
    """A form with a field for each cell saves the rows that can be saved, and shows the others."""
    grid = GRIDS[kind.name]
    rows, troubles = read_posted_rows(request.POST, grid), list[Trouble]()
    while True:
        sound = [row for row in rows if all(each.row != row.number for each in troubles)]
        try:
            saved = save_grid(request.user, plan, grid, Sent(sound, accepted={f"gone {row.id}" for row in rows}))
            break
        except Unsaved as error:
            troubles += error.troubles
    if any(saved) or not troubles:
        _announce(request, kind, saved)
    unsaved = [row for row in rows if row not in sound]
    return _page(request, plan, kind, unsaved, troubles) if troubles else redirect(request.get_full_path())


def _announce(request: Request, kind: RecordType, saved: Saved) -> None:
    done = [f"{verb} {n:,} {kind.noun}{pluralize(n)}" for verb, n in saved._asdict().items() if n]
    if done:
        messages.success(request, f"{' and '.join(done).capitalize()}.")
    else:
        messages.info(request, "Nothing was changed: the term already has all of that.")


def _body(request: Request, shape: type[T]) -> T:
    try:
        return msgspec.json.decode(request.body, type=shape)
    except RequestDataTooBig:
        raise Refused("That is too much at once. Paste and save fewer rows at a time.") from None
    except (msgspec.DecodeError, UnicodeDecodeError):
        raise Refused("The grid sent something that can't be read. Copy your rows, and reload the page.") from None


def _json(content: object, status: int = 200) -> HttpResponse:
    return HttpResponse(msgspec.json.encode(content), content_type="application/json", status=status)
