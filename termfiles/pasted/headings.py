"""Which of a table's columns each pasted heading is, or is a part of, as Days and Start are of the meetings."""

from __future__ import annotations

import re
from collections.abc import Sequence

from termfiles.headers import named_columns
from termfiles.layout import Table
from termfiles.names import nearest
from termfiles.registrar.cells.hours import plain_time
from termfiles.registrar.cells.words import is_blank, is_cancelled, is_no_time
from termfiles.registrar.columns.headings import LIKELY, SURE, suggested_roles
from termfiles.registrar.roles import Role
from termfiles.tables import Row

_MISSPELT = 0.8
_NAME = {Role.LAST_NAME: "last", Role.FIRST_NAME: "first", Role.PROFESSOR: "professor"}
_CODE = {Role.COURSE: "course", Role.SUBJECT: "subject", Role.NUMBER: "number", Role.TITLE: "title"}
_PLACE = {Role.BUILDING: "building", Role.ROOM: "room"}
# What a registrar's column is to each table. Where a heading could be several, the earlier wins.
_PARTS: dict[str, dict[Role, str]] = {
    "sections": {
        Role.SECTION: "section",
        Role.CRN: "crn",
        Role.SUBJECT: "subject",
        **_CODE,
        **_NAME,
        **_PLACE,
        Role.MEETINGS: "meetings",
        Role.DAYS: "days",
        Role.TIMES: "hours",
        Role.START_TIME: "start",
        Role.END_TIME: "end",
        Role.CREDITS: "credits",
        Role.LOAD: "load",
        Role.ENROLLMENT: "enrollment",
        Role.LIMIT: "limit",
        Role.KIND: "kind",
        Role.CANCELLED: "cancelled",
        Role.STATUS: "status",
        Role.CROSS_LISTING: "cross_listed_with",
    },
    "professors": {**_NAME, Role.EMAIL: "email", Role.LOAD: "credit_target", Role.CREDITS: "credit_target"},
    "courses": {Role.SUBJECT: "subject", **_CODE, Role.CREDITS: "credits", Role.PROFESSOR: "professors"},
    "rooms": {**_PLACE, Role.SEATS: "seats", Role.LIMIT: "seats"},
}


def read_headings(cells: Sequence[str], table: Table) -> dict[int, str]:
    """By position: the table's own names, then the registrars' words, then what is nearly either."""
    own = {at: column.name for at, column in named_columns(Row(0, tuple(cells)), table).items()}
    roles = {at: suggested_roles(cell) for at, cell in enumerate(cells) if at not in own}
    unsure = [at for at, found in roles.items() if SURE not in found.values()]
    parts = _PARTS[table.name].items()
    guesses = [
        *own.items(),
        *((at, part) for at in roles for role, part in parts if roles[at].get(role) == SURE),
        *((at, nearest(cells[at], table.headings, _MISSPELT)) for at in unsure),
        *((at, part) for at in unsure for role, part in parts if roles[at].get(role) == LIKELY),
    ]
    found: dict[int, str] = {}
    for at, part in guesses:
        if part and at not in found and part not in found.values():
            found[at] = part
    return found


def is_heading_row(cells: Sequence[str], table: Table, wide: bool) -> bool:
    """``Staff`` and ``Room 101`` read like headings, so a row with figures needs three that have none."""
    if not wide:
        return bool(named_columns(Row(0, tuple(cells)), table))
    wordy = [cell for cell in cells if cell and not re.search(r"\d", cell)]
    known = len(read_headings(wordy, table))
    return known >= 3 or (known == 2 and len(wordy) == sum(map(bool, cells)))


def join_parts(parts: dict[str, str]) -> dict[str, str]:
    """One row's cells by the table's columns. The same parts always give the same columns, in the same order."""
    cells = dict(parts)

    def join(column: str, *names: str) -> None:
        if any(name in cells for name in names):
            texts = [cells.pop(name, "") for name in names]
            cells[column] = " ".join(text for text in texts if text and not is_blank(text))

    if "course" not in cells or not re.match(r"\D{2}", cells["course"]):
        join("course", "subject", "number" if "number" in cells else "course")
    if "start" in cells or "end" in cells:
        ends = [plain_time(cells.pop(name, "")) for name in ("start", "end")]
        cells["hours"] = cells.get("hours") or "-".join(dict.fromkeys(filter(None, ends)))
    if "days" in cells or "hours" in cells:
        days, hours, both = (cells.pop(name, "") for name in ("days", "hours", "meetings"))
        hours = hours or both
        whole = is_no_time(days) and is_no_time(hours)
        cells["meetings"] = (days or hours) if whole else f"{days} {hours}".strip()
    if "building" in cells:
        if cells.get("room", "").startswith(cells["building"]):
            cells["building"] = ""
        join("room", "building", "room")
    if "last" in cells or "first" in cells:
        join("professor", "first", "last" if "last" in cells else "professor")
    if "limit" in cells:
        limit = cells.pop("limit")
        cells["enrollment"] = cells.get("enrollment") or limit
    if "status" in cells:
        cancelled = is_cancelled(cells.pop("status"))
        cells["cancelled"] = cells.get("cancelled") or ("yes" if cancelled else "")
    return {name: cells[name] for name in sorted(cells) if name not in ("subject", "number")}
