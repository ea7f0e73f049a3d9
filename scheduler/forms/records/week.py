"""Hours on a week grid. Times that the grid can't show exactly stay in a line of text beside it."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from django import forms

from scheduler.forms.records.fields import as_typed, read_typed
from scheduler.templatetags.common import spoken_time
from solver.times import DAY_NAMES, MINUTES_A_DAY, Meeting, Meetings
from termfiles.section_values import read_busy_times

HOURS = range(8, 22)
ALL_DAY = "all"


class Week(NamedTuple):
    cells: set[str]  # such as "0-9" for Monday from 9 to 10, or "4-all"
    other: str


def split_week(stored: str) -> Week:
    """A span that touches an earlier one stays as text, since the grid would make one span of the two."""
    cells, other = set(), []
    spans = Meetings.parse(stored or "none")
    for meeting in spans:
        day, start, end = meeting
        joins = any(each < meeting and each.day == day and each.end >= start for each in spans)
        if (start, end) == (0, MINUTES_A_DAY):
            cells.add(f"{day}-{ALL_DAY}")
        elif not joins and start % 60 == end % 60 == 0 and start // 60 in HOURS and end // 60 - 1 in HOURS:
            cells.update(f"{day}-{hour}" for hour in range(start // 60, end // 60))
        else:
            other.append(meeting)
    return Week(cells, as_typed(str(Meetings(other) or "")))


def _meetings(cells: set[str]) -> Iterator[Meeting]:
    for day in range(len(DAY_NAMES)):
        if f"{day}-{ALL_DAY}" in cells:
            yield Meeting(day, 0, MINUTES_A_DAY)
        for marked, run in groupby(HOURS, {hour for hour in HOURS if f"{day}-{hour}" in cells}.__contains__):
            if marked and (hours := list(run)):
                yield Meeting(day, hours[0] * 60, hours[-1] * 60 + 60)


class WeekWidget(forms.Widget):
    template_name = "records/widgets/week.html"
    use_fieldset = True

    def __init__(self, marks: str) -> None:
        super().__init__()
        self.marks = marks

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Week:
        return Week(set(data.getlist(name)), data.get(f"{name}-other", ""))

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        week = value if isinstance(value, Week) else split_week(value)
        titles = [(ALL_DAY, "All day"), *((hour, spoken_time(hour * 60).replace(":00", "")) for hour in HOURS)]
        rows = [
            (title, [(f"{day}-{hour}", f"{day_name}, {title.lower()}") for day, day_name in enumerate(DAY_NAMES)])
            for hour, title in titles
        ]
        return {"name": name, "attrs": attrs, "week": week, "days": DAY_NAMES, "rows": rows, "marks": self.marks}


class WeekField(forms.Field):
    """Cleans to the stored form. ``marks`` says which hours are to be marked."""

    def __init__(self, marks: str = "that are ruled out", **options: Any) -> None:
        super().__init__(widget=WeekWidget(marks), **options)

    def to_python(self, value: Any) -> str:
        other = read_typed(read_busy_times, value.other) or ()
        return str(Meetings([*_meetings(value.cells), *other]) or "")
