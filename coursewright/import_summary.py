"""An import on one screen: what was read, what to check, and a few sections beside their rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from textwrap import shorten, wrap

from coursewright.import_output import doubt_text, outcome_text
from solver import NO_ROOM, Section
from termfiles.registrar import Import, Kind, Layout, Note, Role, Sample
from termfiles.section_values import write_team

_WIDTH = 120
_SHEETS, _ROWS, _DOUBTS, _KINDS = 2, 2, 3, 5
# What most often means a misreading comes first.
_GRAVITY = (Kind.FILE, Kind.TIME, Kind.UNREADABLE, Kind.SHEET, Kind.COLUMN, Kind.SECTION, Kind.CANCELLED, Kind.DATES)


def summary_text(found: Import) -> str:
    layouts = list({each.signature: each for each in found.layouts if not each.missing}.values())
    parts = [
        outcome_text(found),
        "\n".join(line for layout in layouts[:_SHEETS] for line in _columns(layout)),
        "\n".join(_to_check(found)),
        "\n".join(["Compare with the file:", *map(_sample, found.samples)] if found.samples else []),
    ]
    return "\n\n".join(filter(None, parts))


def _columns(layout: Layout) -> Iterator[str]:
    named = [(" ".join(each.header.split())[:30] or each.letter, each.role) for each in layout.columns if each.samples]
    used = ", ".join(f"{name}={role}" for name, role in named if role is not Role.IGNORED)
    yield from wrap(f"Read {layout.where}, {layout.rows:,} rows: {used}", _WIDTH, subsequent_indent="  ", max_lines=5)
    if unused := ", ".join(name for name, role in named if role is Role.IGNORED):
        yield from wrap(f"Not used: {unused}", _WIDTH, initial_indent="  ", subsequent_indent="  ", max_lines=2)


def _to_check(found: Import) -> Iterator[str]:
    by_kind: dict[Kind, list[Note]] = defaultdict(list)
    for note in found.notes:
        by_kind[note.kind].append(note)
    kinds = [kind for kind in dict.fromkeys((*_GRAVITY, Kind.CREDITS, *Kind)) if kind in by_kind]
    if kinds or found.doubts:
        yield "To check:"
    yield from (f"  {doubt_text(doubt)}" for doubt in found.doubts[:_DOUBTS])
    for kind in kinds[:_KINDS]:
        for note in by_kind[kind][: _DOUBTS if kind is Kind.FILE else 1]:
            yield from _indented(f"{_counted(by_kind[kind])}: {note}")
    if others := [_counted(by_kind[kind]) for kind in kinds[_KINDS:]]:
        yield from _indented(f"Also: {'; '.join(others)}")


def _counted(notes: Sequence[Note]) -> str:
    return f"{notes[0].kind.label} ({len(notes):,}{' skipped' if notes[0].skipped else ''})"


def _indented(text: str) -> list[str]:
    return wrap(text, _WIDTH, initial_indent="  ", subsequent_indent="    ", max_lines=2, break_on_hyphens=False)


def _sample(sample: Sample) -> str:
    lines = [f"  {_section(each)}" for each in sample.sections[:_ROWS]]
    for row in sample.rows[:_ROWS]:
        lines.append(f"    row {row.number}: {shorten(' | '.join(filter(None, row.cells)), _WIDTH - 16)}")
    return "\n".join(lines)


def _section(section: Section) -> str:
    given = section.given
    team = write_team(given.professors, section.shares) or "no professor"
    room = "needs no room" if given.room == NO_ROOM else given.room
    return ", ".join(map(str, filter(None, (section.key, team, given.meetings or "no time", room, section.dates))))
