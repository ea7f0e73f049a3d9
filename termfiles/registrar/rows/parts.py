"""Sorts a section's rows into its lecture and its other parts, each with one kind, one team and one room."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from solver import NO_ROOM
from solver.rules.wording import join_names
from termfiles.registrar.cells.meeting_kinds import LAB, LECTURE, kind_in_words
from termfiles.registrar.cells.people import Person
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering


def mark_shared(rows: Sequence[Offering]) -> None:
    """A meeting that several sections attend must be a class apart from any that only some of them do."""
    meetings = defaultdict(list)
    for row in rows:
        if row.meetings and not row.literal and (row.people or row.room):
            where = row.room if row.room not in (None, NO_ROOM) else (row.course, row.kind)
            meetings[where, row.meetings, row.dates, frozenset(row.names)].append(row)
    for alike in (each for each in meetings.values() if len(each) > 1):
        if len(company := frozenset(row.key for row in alike)) > 1:
            for row in alike:
                row.company = company


def sort_into_parts(rows: Sequence[Offering]) -> list[list[Offering]]:
    """The rows of each part, with the section's own first."""
    lines = [line for row in rows for line in _lines(row)]
    if len(lines) < 2:
        return [lines] if lines else []
    parts: dict[tuple[object, ...], list[Offering]] = defaultdict(list)
    for sitting in _sittings(lines):
        lead, team = sitting[0], frozenset(map(_identity, team_of(sitting)))
        parts[lead.kind, team, lead.room, lead.company] += sitting
    return sorted(parts.values(), key=_rank)


def _rank(rows: Sequence[Offering]) -> tuple[bool, bool, bool]:
    kind = kind_in_words(rows[0].kind)
    return kind != LECTURE, not any(row.meetings for row in rows), kind in (LAB, "recitation", "discussion")


def _lines(row: Offering) -> Iterator[Offering]:
    """A row that lists several rooms or kinds is a row for each."""
    rooms, patterns = row.rooms, [each for each in row.patterns if each[0]]
    one_room = len(dict(rooms)) < 2
    if not patterns or (one_room and len({kind for _, kind in patterns}) < 2):
        yield row
        return
    if one_room:
        rooms = rooms[:1] * len(patterns)
    elif len(rooms) == len(row.patterns):
        rooms = tuple(room for room, (time, _) in zip(rooms, row.patterns, strict=True) if time)
    elif len(patterns) > 1 and len(rooms) != len(patterns):
        row.note(Kind.ROOM, f"meets in {join_names(list(dict(rooms)))}, which were matched to its times in order.")
    for pattern, room in zip_longest(patterns, rooms):
        time, kind = pattern or patterns[-1]
        yield replace(row, meetings=time, kind=kind or row.kind, rooms=(room,) if room else (), continues=False)


def _sittings(rows: Iterable[Offering]) -> list[list[Offering]]:
    """Rows that differ only in whom they name. One that leaves a cell blank has that of the row above."""
    found: dict[tuple[object, ...], list[Offering]] = {}
    latest: dict[str, list[Offering]] = {}  # by kind
    above = None
    for row in sorted(rows, key=lambda row: not row.meetings and bool(row.kind or not row.continues)):
        if above and not row.kind and _goes_on(above, row):
            row.kind = above.kind
        if (last := latest.get(row.kind)) and not row.meetings:
            last.append(row)
            continue
        if last:
            row.people = row.people or (team_of(last) if row.continues or not row.kind else ())
            row.rooms = row.rooms or (last[0].rooms if row.continues or row.meetings == last[0].meetings else ())
        latest[row.kind] = found.setdefault((row.kind, row.meetings, row.room), [])
        latest[row.kind].append(above := row)
    return list(found.values())


def _goes_on(above: Offering, row: Offering) -> bool:
    same_place = (row.people, row.room) == (above.people, above.room)
    return row.continues or not row.meetings or row.meetings == above.meetings or same_place


def _identity(person: Person) -> str:
    return person.campus_id or person.name.casefold()


def team_of(rows: Iterable[Offering]) -> tuple[Person, ...]:
    team: dict[str, Person] = {}
    for person in (person for row in rows for person in row.people):
        team.setdefault(_identity(person), person)
    return tuple(team.values())
