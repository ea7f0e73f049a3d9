"""Whether a row's section is running."""

from __future__ import annotations

import re

from termfiles.errors import quoted
from termfiles.registrar.cells import words
from termfiles.registrar.cells.dates import find_dates
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.offerings import Offering
from termfiles.values import NO, YES

_CALLED_OFF = re.compile(r"(?i)\W*cancell?ed\b|.*[(\[*-] ?cancell?ed\W*$")
_MAY_SAY_SO = (Role.TITLE, Role.PROFESSOR, Role.MEETINGS, Role.DAYS, Role.TIMES, Role.ROOM)


def _says_so(text: str) -> bool:
    return "cancel" in text.lower() and bool(_CALLED_OFF.match(text))


def is_called_off(cells: Cells, offering: Offering, c_is_closed: bool) -> bool:
    status = "closed" if c_is_closed and cells.one(Role.STATUS) == "C" else cells.one(Role.STATUS)
    if not words.is_cancelled(status) and not words.is_running(status):
        offering.note(Kind.SECTION, f"has the unknown status {quoted(status)}, and was kept.")
    remark, mark, active = cells.one(Role.REMARKS), cells.one(Role.CANCELLED), cells.one(Role.RUNNING)
    if re.fullmatch(r"(?i)\W*(?:(?:class|section|course) )?cancell?ed\W*", remark):
        return True
    if "cancel" in remark.casefold():
        offering.note(Kind.SECTION, f"has the remark {quoted(remark)}, and was kept.")
    marked = mark.casefold() in YES or words.is_cancelled(mark) or find_dates(mark) or active.casefold() in NO
    return bool(words.is_cancelled(status) or marked or any(map(_says_so, map(cells.one, _MAY_SAY_SO))))
