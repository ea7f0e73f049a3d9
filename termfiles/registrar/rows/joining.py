"""Joins the rows of each section of one term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from solver import SectionKey
from termfiles.registrar.cells.codes import joint_courses
from termfiles.registrar.cells.meeting_kinds import kind_in_words
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.combining import combine_rows
from termfiles.registrar.rows.offerings import Offering
from termfiles.registrar.rows.parts import mark_shared


def join_rows(rows: Sequence[Offering]) -> tuple[list[Offering], list[Offering]]:
    """The sections in the order of their first rows, each followed by its parts, and those that are left out."""
    mark_shared(rows)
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
    taken, courses = {row.key for row in rows}, {row.course for row in rows}
    numbers: dict[SectionKey, Iterator[int]] = defaultdict(lambda: count(1))
    for group in (each for rows in groups.values() for each in _under_each_name(rows)):
        if group[0].cancelled and all(row.cancelled or row.continues for row in group):
            left_out.append(_only(group[0], Kind.CANCELLED, "is cancelled.", group))
        elif (earlier := kept.get(group[0].key)) and earlier.file != group[0].file:
            left_out.append(_only(group[0], Kind.REPEAT, f"is already in {earlier.file}, row {earlier.row}.", group))
        else:
            section, *parts = _join(group)
            if earlier or not section.label:
                _label(section, numbers[section.key], taken)
            kept[section.key] = section
            for part in parts:
                _name_part(part, section, courses, taken)
                kept[part.key] = part
    for part in kept.values():
        if part.whole:  # our own files name it, and an earlier file's row may stand for it
            part.whole = kept.get(part.whole.key)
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


def _join(rows: Sequence[Offering]) -> list[Offering]:
    """The section, then its parts."""
    seen, classes = set(), []
    notes = [note for row in rows for note in row.notes]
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
    rows[0].notes = notes
    return combine_rows(rows, classes)


def _is_one_day(row: Offering) -> bool:
    return row.dates is not None and row.dates.first == row.dates.last


def _name_part(part: Offering, section: Offering, courses: set[str], taken: set[SectionKey]) -> None:
    """Its course is its section's with a word for its kind, such as ``CHEM 110 lab``."""
    word = kind_in_words(part.kind) if part.kind != section.kind else ""
    names = (f"{section.course} {word or 'meeting'}{f' {n}' * (n > 1)}" for n in count(1 if word else 2))
    part.course = next(name for name in names if name not in courses and (name, section.label) not in taken)
    part.label, part.whole = section.label, section
    taken.add(part.key)
