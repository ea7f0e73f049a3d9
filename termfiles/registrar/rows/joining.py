"""Joins the rows of each section of one term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from solver import UNTIMED, Dates, Meetings, SectionKey
from solver.times import Meeting
from termfiles.registrar.cells.codes import joint_courses
from termfiles.registrar.cells.people import Person
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering
from termfiles.registrar.rows.room_choice import choose_rooms


def join_rows(rows: Sequence[Offering]) -> tuple[list[Offering], list[Offering]]:
    """The sections in the order of their first rows, and those that are left out."""
    groups: dict[tuple[object, ...], list[Offering]] = defaultdict(list)
    identity: tuple[object, ...] = ()
    crns: dict[tuple[object, ...], str] = {}
    for row in rows:
        if not row.continues:
            name = (row.file, row.course, row.label)
            crns[name] = row.crn or crns.get(name, "")
            identity = (*name, crns[name] if row.label else row.crn or row.row)
        groups[identity].append(row)
    kept: dict[SectionKey, Offering] = {}
    left_out = []
    taken = {row.key for row in rows}
    numbers: dict[SectionKey, Iterator[int]] = defaultdict(lambda: count(1))
    for group in (each for rows in groups.values() for each in _under_each_name(rows)):
        if group[0].cancelled and all(row.cancelled or row.continues for row in group):
            left_out.append(_only(group[0], Kind.CANCELLED, "is cancelled.", group))
        elif (earlier := kept.get(group[0].key)) and earlier.file != group[0].file:
            left_out.append(_only(group[0], Kind.REPEAT, f"is already in {earlier.file}, row {earlier.row}.", group))
        else:
            section = _join(group)
            if earlier or not section.label:
                _label(section, numbers[section.key], taken)
            kept[section.key] = section
    choose_rooms(list(kept.values()))
    return list(kept.values()), left_out


def _under_each_name(rows: list[Offering]) -> list[list[Offering]]:
    """A course written like ``PHIL 310/REL 310`` is two sections, cross-listed."""
    first = rows[0]
    if first.literal or not (courses := joint_courses(first.course)):
        return [rows]
    mark = f"row {first.row} of {first.file}".lower()
    named = [[replace(row, course=course, cross_listing=mark) for row in rows] for course in courses]
    for row in (row for group in named[1:] for row in group):
        row.enrollment, row.limit, row.notes = 0, 0, []
    return named


def _only(section: Offering, kind: Kind, reason: str, rows: Sequence[Offering]) -> Offering:
    section.notes = [(kind, reason, row.row) for row in rows]
    return section


def _label(section: Offering, numbers: Iterator[int], taken: set[SectionKey]) -> None:
    written = section.label
    labels = (f"{written}-{n + 1}" if written else f"{n:03}" for n in numbers)
    section.label = next(label for label in labels if (section.course, label) not in taken)
    taken.add(section.key)
    if written:
        section.note(Kind.SECTION, f"is labelled {written} like another section with another CRN, so it was renamed.")


def _join(rows: Sequence[Offering]) -> Offering:
    first, seen = rows[0], set()
    notes = [note for row in rows for note in row.notes]
    classes = []
    for row in rows:
        said = (row.meetings, row.people, row.dates, row.rooms)
        if row.cancelled:
            notes.append((Kind.CANCELLED, "has a cancelled row. Its other rows were kept.", row.row))
        elif row.exam or (len(rows) > 1 and _is_one_day(row) and not all(map(_is_one_day, rows))):
            notes.append((Kind.EXAM, "has an exam or one-day row, which is not a weekly meeting.", row.row))
        elif said in seen:
            notes.append((Kind.REPEAT, "has a row that adds nothing to those above it.", row.row))
        else:
            seen.add(said)
            classes.append(row)
    first.notes = notes
    first.people = _team(person for row in classes or rows for person in row.people)
    if len(rows) > 1 or not classes:
        _combine(first, rows, classes)
    return first


def _is_one_day(row: Offering) -> bool:
    return row.dates is not None and row.dates.first == row.dates.last


def _combine(first: Offering, rows: Sequence[Offering], classes: Sequence[Offering]) -> None:
    if not classes:
        first.note(Kind.TIME, "has only exam rows, so it stays with no meeting time.")
    timed = [row for row in classes if row.meetings]
    ranges = {row.dates for row in timed or classes if row.dates}
    first.dates = Dates(min(each.first for each in ranges), max(each.last for each in ranges)) if ranges else None
    if len(ranges) > 1:
        first.note(Kind.DATES, f"has rows with different dates. All its meetings are taken to run {first.dates}.")
    first.rooms = tuple(room for row in timed or classes for room in row.rooms)
    first.meetings = _without_overlaps(first, [row.meetings or UNTIMED for row in timed])
    credits = list(dict.fromkeys(row.credits for row in rows if row.credits))
    first.credits = max(credits, default=None)
    if len({each.least for each in credits} - {0}) > 1:
        first.note(Kind.CREDITS, "has rows with different credits. The highest was taken, once.")
    first.load = max((row.load for row in rows if row.load is not None), default=None)
    first.enrollment, first.limit = max(row.enrollment for row in rows), max(row.limit for row in rows)
    first.title = next((row.title for row in rows if row.title), "")
    first.cross_listing = next((row.cross_listing for row in rows if row.cross_listing), "")


def _without_overlaps(section: Offering, times: Sequence[Meetings]) -> Meetings:
    """Meetings of one section that overlap become one."""
    merged: list[Meeting] = []
    for meeting in sorted({meeting for each in times for meeting in each}):
        if merged and merged[-1].day == meeting.day and meeting.start < merged[-1].end:
            merged[-1] = merged[-1]._replace(end=max(merged[-1].end, meeting.end))
            section.note(Kind.TIME, "has meetings that overlap each other. They were joined into one.")
        else:
            merged.append(meeting)
    return Meetings(merged)


def _team(people: Iterable[Person]) -> tuple[Person, ...]:
    team: dict[str, Person] = {}
    for person in people:
        team.setdefault(person.campus_id or person.name.casefold(), person)
    return tuple(team.values())
