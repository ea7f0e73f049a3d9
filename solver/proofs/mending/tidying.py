"""Saying no more edits than a mend needs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from solver.mends import Edit, EditKind
from solver.numbers import join_names
from solver.term import Term


def without_spare(term: Term, edits: dict[Edit, float]) -> dict[Edit, float]:
    """A pin that is moved is not unpinned as well, and a cancelled section takes its parts with it."""
    parts = {EditKind.PIN_ROOM: "room", EditKind.PIN_TIME: "time"}
    spare = {Edit(EditKind.UNPIN, sections=e.sections, value=parts[e.kind]) for e in edits if e.kind in parts}
    gone = {key for edit in edits if edit.kind == EditKind.CANCEL for key in edit.sections}
    spare |= {e for e in edits if e.sections and all(term.problem.section[key].part_of in gone for key in e.sections)}
    return {edit: price for edit, price in edits.items() if edit not in spare}


def pinned_once(edits: Iterable[Edit]) -> tuple[Edit, ...]:
    """One pin may excuse several things, and is then one edit that names them all."""
    details = defaultdict(list)
    for edit in sorted(edits):
        pins = edit.kind in (EditKind.PIN_ROOM, EditKind.PIN_TIME)
        details[replace(edit, detail="") if pins else edit].append(edit.detail)
    return tuple(replace(edit, detail=join_names(each)) for edit, each in details.items())
