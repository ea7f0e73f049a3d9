"""An import's full report, as text."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from termfiles.errors import quoted
from termfiles.registrar import Doubt, Import, Layout, Note, Role


def import_text(found: Import) -> str:
    """The outcome, then every column, doubt and skip."""
    parts = [
        outcome_text(found),
        *map(columns_text, found.layouts),
        *map(doubt_text, found.doubts),
        *_notes(found.notes, len(found.terms) > 1),
    ]
    return "\n\n".join(parts)


def doubt_text(doubt: Doubt) -> str:
    """With the options that may settle it."""
    if not doubt.column:
        return str(doubt)
    if options := " ".join(_option(doubt.layout, at, role) for at, role in doubt.mend.items()):
        ignored = _option(doubt.layout, doubt.column.position, Role.IGNORED)
        if options != ignored:
            return f"{doubt} If so, add {options}; if not, {ignored}."
        return f"{doubt} If it is the wrong column, add {options}, and give its role to the right one."
    if doubt.column.role is Role.IGNORED:
        return f"{doubt} To leave it out, add {_option(doubt.layout, doubt.column.position, Role.IGNORED)}."
    return f"{doubt} Mend the file, or name the right column with --column COLUMN={doubt.column.role}."


def _option(layout: Layout, position: int, role: Role) -> str:
    column = layout.columns[position]
    alone = [each.header.casefold() for each in layout.columns].count(column.header.casefold()) == 1
    name = column.header if alone and re.fullmatch(r"\w[\w #./-]{0,40}", column.header) else column.letter
    return f'--column "{name}={role}"'


def columns_text(layout: Layout) -> str:
    header = f"header in row {layout.header_row}" if layout.header_row else "no header"
    names = [" ".join(column.header.split())[:30] for column in layout.columns]
    width = max(map(len, names))
    lines = [f"{layout.where}: {layout.rows:,} rows, {header}"]
    for column, name in zip(layout.columns, names, strict=True):
        if name or column.samples:
            role = "-" if column.role is Role.IGNORED else column.role
            lines.append(f"  {column.letter:2} {name:{width}}  {role:13}  {' '.join(map(quoted, column.samples[:2]))}")
    return "\n".join(map(str.rstrip, lines))


def _notes(notes: Sequence[Note], several_terms: bool) -> Iterator[str]:
    by_kind = defaultdict(list)
    for note in sorted(notes, key=lambda note: not note.skipped):
        by_kind[note.kind].append(note)
    for kind, group in by_kind.items():
        heading = f"{'Skipped' if group[0].skipped else 'To check'}: {kind.label} ({len(group):,})"
        yield "\n".join(
            [heading, *(f"  {note.term}: {note}" if several_terms and note.term else f"  {note}" for note in group)]
        )


def outcome_text(found: Import) -> str:
    assert found.target
    term, problem = found.target, found.target.problem
    counts = {
        "sections": [each for each in problem.sections if not each.part_of],
        **({"parts": parts} if (parts := [each for each in problem.sections if each.part_of]) else {}),
        "courses": problem.courses,
        "professors": problem.professors,
        "slots": problem.slots,
        "rooms": problem.rooms,
        "pinned exceptions": term.exceptions,
    }
    name = " ".join(filter(None, (term.name or "The term", term.dates and f"({term.dates})")))
    lines = [
        f"{name}: "
        + ", ".join(f"{len(items):,} {what[:-1] if len(items) == 1 else what}" for what, items in counts.items())
        + "."
    ]
    lines += [f"Past schedule: {other.name}, {len(other.problem.sections):,} sections." for other in found.others]
    if found.layouts:
        lines.append("Qualifications, targets and slots are proposed from who taught what, and when.")
    if term.suggested:
        lines.append("Time-of-day levels are suggestions from habit.")
    if found.layouts and problem.settings.allow_staff:
        lines.append("Staff is allowed, since some sections have no professor.")
    return "\n".join(lines)
