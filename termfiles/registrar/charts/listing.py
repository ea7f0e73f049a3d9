"""A wall chart as an ordinary sheet, with a row for each class and time."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise
from typing import NamedTuple

from solver.times import DAYS, clock
from termfiles.errors import quoted
from termfiles.meetings import read_days, read_start_and_end, read_time
from termfiles.registrar.charts.axes import Box, find_chart
from termfiles.registrar.charts.entries import Entry, first_subject, read_entries
from termfiles.registrar.charts.labels import Label
from termfiles.registrar.columns.content import is_full_name
from termfiles.tables import Row, Sheet

_HEADER = ("Course", "Section", "Title", "Instructor", "Days", "Start", "End", "Room")
_PASSING_TIME = 15


class _Class(NamedTuple):
    course: str
    section: str
    title: str
    professor: str
    room: str


class _Sitting(NamedTuple):
    start: str
    end: str
    row: int


def as_list(sheet: Sheet) -> Sheet:
    """Any other sheet is given back as it is."""
    if not (chart := find_chart(sheet)):
        return sheet
    subjects = frozenset(first_subject(box.text) for box in chart.boxes) - {""}
    ends = _next_starts(chart.boxes)
    held: dict[tuple[_Class, str], list[_Sitting]] = defaultdict(list)
    guessed = 0
    for box in chart.boxes:
        for entry in read_entries(box.text, subjects):
            labels = (*entry.labels, *box.labels)
            start, end = _hours(entry.labels) or _hours(box.labels) or ("", "")
            guessed += bool(not end and start in ends)
            days = next((each.days for each in labels if each.days), "")
            held[_class(entry, box), days].append(_Sitting(start, end or ends.get(start, ""), box.row))
    rows = sorted(_rows(held), key=lambda row: row.number)
    warnings = [f"{sheet.where} was read as a wall chart, with a class in each cell."]
    if guessed:
        warnings.append(f"{sheet.where} gives only when classes start, so each ends where the next time begins.")
    if passed := sorted({box.text for box in chart.boxes if box.text and not any(read_entries(box.text, subjects))}):
        warnings.append(f"{sheet.where} has cells that name no course: {', '.join(map(quoted, passed[:8]))}.")
    header = Row(sheet.rows[len(chart.titles)].number, _HEADER)
    return replace(sheet, rows=(*chart.titles, header, *rows), warnings=(*sheet.warnings, *warnings))


def _hours(labels: Sequence[Label]) -> tuple[str, str] | None:
    """A start and an end may have a column each."""
    times = [time for each in labels for time in (each.start, each.end) if time]
    return (times[0], "".join(times[1:2])) if times else None


def _next_starts(boxes: Sequence[Box]) -> dict[str, str]:
    """None, unless the times are evenly spaced, apart from a break."""
    starts = {hours[0]: read_time(hours[0]) for box in boxes if (hours := _hours(box.labels))}
    times = sorted(set(starts.values()))
    steps = sorted(later - earlier for earlier, later in pairwise(times))
    even = steps and steps.count(steps[0]) >= max(len(steps) - 1, 1)
    return {text: clock(at + steps[0]) for text, at in starts.items()} if even else {}


def _class(entry: Entry, box: Box) -> _Class:
    """Of the cell's other lines, the last that could be a name is the professor."""
    said = [text for each in entry.labels for text in each.words]
    around = [text for each in box.labels for text in each.words]
    names = [text for text in said if is_full_name(text)] or [text for text in said if " " not in text]
    room = next((each.room for each in (*entry.labels, *box.labels) if each.room), "")
    by_professor = around and (not names or (is_full_name(around[0]) and not is_full_name(names[-1])))
    professor = around.pop(0) if by_professor else "".join(names[-1:])
    title = next((text for text in said if text != professor), "")
    return _Class(entry.course, entry.section, title, professor, room or "".join(around[:1]))


def _rows(held: dict[tuple[_Class, str], list[_Sitting]]) -> Iterator[Row]:
    """With no label, the cells that have one course, professor and time are a section."""
    days_of: dict[tuple[_Class, str, str], dict[str, int]] = defaultdict(dict)
    for (klass, days), sittings in held.items():
        for start, end, row in _joined(sittings):
            days_of[klass, start, end].setdefault(days, row)
    taken = {(klass.course, klass.section.lstrip("0")) for klass, *_ in days_of}
    labels: dict[object, str] = {}
    per_day = Counter(
        (klass.course, klass.professor, start, days) for (klass, start, _), on in days_of.items() for days in on
    )
    for (klass, start, end), on in sorted(days_of.items(), key=lambda item: min(item[1].values())):
        side_by_side = any(per_day[klass.course, klass.professor, start, days] > 1 for days in on)
        key = klass.course, klass.professor, start, klass.room if side_by_side else ""
        if not klass.section and key not in labels:
            number = next(n for n in count(1) if (klass.course, str(n)) not in taken)
            taken.add((klass.course, str(number)))
            labels[key] = f"{number:03}"
        days = "".join(DAYS[day] for day in sorted({day for each in on if each for day in read_days(each)}))
        cells = klass.course, klass.section or labels[key], klass.title, klass.professor, days, start, end, klass.room
        yield Row(min(on.values()), cells)


def _joined(sittings: Sequence[_Sitting]) -> list[_Sitting]:
    """A class that fills one period after another meets once."""
    joined: list[_Sitting] = []
    for each in dict.fromkeys(sittings):
        if joined and _follows(joined[-1], each):
            joined[-1] = joined[-1]._replace(end=each.end)
        else:
            joined.append(each)
    return joined


def _follows(one: _Sitting, other: _Sitting) -> bool:
    try:
        (start, end), (then, _) = read_start_and_end(*one[:2]), read_start_and_end(*other[:2])
    except ValueError:
        return False
    return start <= then <= end + _PASSING_TIME
