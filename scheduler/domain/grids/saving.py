"""Saving a grid: all of it, or none."""

import hashlib
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.errors import Refused
from scheduler.domain.grids.catalogue import write_catalogue
from scheduler.domain.grids.cells import Cells, read_cells
from scheduler.domain.grids.columns import Grid
from scheduler.domain.grids.sections import write_sections
from scheduler.domain.grids.sheet import Mend, Row, Sent, Sheet, Unsaved, fingerprint
from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import revise, take_turn
from scheduler.domain.rules.watching import watch_rules
from scheduler.models import Plan, Section
from termfiles.errors import quoted
from termfiles.pasted import MOST_ROWS
from termfiles.tables.cells import clean_text

LONGEST_CELL = 20_000


class Saved(NamedTuple):
    added: int
    changed: int


@transaction.atomic
def save_grid(user: User, plan: Plan, grid: Grid, sent: Sent) -> Saved:
    """Raises ``Unsaved`` with every cell to mend, or with what else would happen until that has been agreed to.

    The rows are written first and judged by what they did, so what is agreed to is exactly what is kept.
    """
    if len(sent.rows) > MOST_ROWS:
        raise Refused(f"Save at most {MOST_ROWS:,} rows at a time.")
    take_turn(plan)
    sheet = Sheet(user, Plan.objects.get(pk=plan.pk), grid, read_cells(plan, grid), sent.accepted)
    rows = [row for each in sent.rows if (row := _tidy(sheet, each))]
    with watch_rules(user, plan):
        written = (write_sections if grid.model is Section else write_catalogue)(sheet, rows)
        after = read_cells(plan, grid)
        _compare(sheet, written, after, sent)
        if sheet.troubles:
            raise Unsaved(sorted(sheet.troubles.values(), key=lambda each: each.row))
        digest = hashlib.sha256(repr(sheet.notes).encode()).hexdigest()
        if sheet.notes and sent.agreed != digest:
            raise Unsaved((), sheet.notes, digest)
        return _record(sheet, after)


def _tidy(sheet: Sheet, row: Row) -> Row | None:
    """With only the cells that say something. A blank in a new row leaves whatever is stored."""
    cells = {}
    for column, typed in row.cells.items():
        text = clean_text(typed.replace("\0", ""))
        if len(text) > LONGEST_CELL:
            sheet.complain(row, column, f"Keep a cell to {LONGEST_CELL:,} characters.")
        elif column in sheet.grid.readers and text != (row.seen.get(column) if row.id else ""):
            cells[column] = " ".join(text.split()) if column in sheet.grid.keys else text
    if cells and row.id is not None and row.id not in sheet.stored:
        if (token := f"gone {row.id}") not in sheet.accepted:
            text = f"Someone else has deleted this {sheet.grid.noun}. To keep it, copy its cells to a new row."
            sheet.complain(row, sheet.grid.keys[0], text, Mend("Skip this row", token=token))
        return None
    return Row(row.number, cells, row.id, row.seen if row.id else {}) if cells else None


def _compare(sheet: Sheet, written: list[tuple[Row, int]], after: dict[int, Cells], sent: Sent) -> None:
    """Stop at a cell that would undo another's edit, and note the changes that the user may not have meant."""
    renamed, overwritten = [], []
    for row, key in written:
        if not (old := sheet.stored.get(key)):
            continue
        if (name := sheet.name_of(old)) != sheet.name_of(after[key]):
            renamed.append(f"{name} becomes {sheet.name_of(after[key])}")
        for column in (each for each in sheet.grid.columns if each.name in row.cells):
            was, now = old[column.name], after[key][column.name]
            seen, token = row.seen.get(column.name), f"over {key} {column.name} {was}"
            if was == now or token in sheet.accepted:
                continue
            if seen != was if seen is not None else was and sent.read.get(key) != fingerprint(old):
                text = (
                    f"Someone else changed {name} after you opened this page: here it has {quoted(was or 'nothing')}."
                )
                sheet.complain(row, column.name, text, Mend("Use theirs", was), Mend("Keep mine", token=token))
            elif seen is None:
                overwritten.append(f"{name}: {column.title.lower()} from {was or 'nothing'} to {now or 'nothing'}")
    sheet.note(f"Rename {{count}} {sheet.grid.noun}{{s}}, in rules and wishes too.", renamed)
    sheet.note(f"Make {{count}} change{{s}} to {sheet.grid.noun}s that are here already.", overwritten)


def _record(sheet: Sheet, after: dict[int, Cells]) -> Saved:
    changed = [key for key, cells in sheet.stored.items() if cells != after[key]]
    added = [key for key in after if key not in sheet.stored]
    changes = [
        (f"{sheet.name_of(after[key])}: {column.title}", sheet.stored[key][column.name], after[key][column.name])
        for key in changed
        for column in sheet.grid.columns
        if sheet.stored[key][column.name] != after[key][column.name]
    ]
    for key in added:
        filled = (f"{each.title}: {text}" for each in sheet.grid.columns if (text := after[key][each.name]))
        changes.append((f"{sheet.name_of(after[key])} added", "", ", ".join(filled)))
    revise(sheet.grid.model.objects.filter(pk__in=changed))
    if changes or sheet.made:
        total = len(added) + len(changed)
        action = "added and changed" if added and changed else "added" if added else "changed"
        subject = f"{total:,} {sheet.grid.noun}{'' if total == 1 else 's'} in the grid"
        log_change(sheet.user, sheet.plan, action, subject, [*changes, *sheet.made])
    return Saved(len(added), len(changed))
