"""Searching the campus's timetable, and asking for a free room."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict

from scheduler.domain.timetable.classes import Timetable
from scheduler.domain.timetable.rooms import Need, Place
from scheduler.domain.timetable.searching import Search
from scheduler.forms.drafts import LongSelect
from scheduler.templatetags.common import spoken_time
from solver.times import DAY_NAMES, DAYS, MINUTES_A_DAY, Meeting, Meetings

DAY_CHOICES = list(zip(DAYS, DAY_NAMES, strict=True))


def _name_field() -> forms.CharField:
    """A name that isn't offered finds nothing, and is no error: a calendar's address outlives its last class."""
    return forms.CharField(required=False, strip=False, widget=LongSelect)


class SearchForm(forms.Form):
    q = forms.CharField(label="Course, title or CRN", required=False, max_length=200, widget=forms.SearchInput)
    department = _name_field()
    professor = _name_field()
    room = _name_field()
    day = forms.ChoiceField(required=False, choices=[("", "Any"), *DAY_CHOICES])
    hour = forms.TypedChoiceField(
        required=False,
        choices=[("", "Any"), *((hour, spoken_time(hour * 60)) for hour in (*range(6, 24), *range(6)))],
        coerce=int,
        empty_value=None,
    )

    def __init__(self, timetable: Timetable, data: QueryDict) -> None:
        super().__init__(data)
        departments = [each.department for each in timetable.sources]
        for field, names in (("department", departments), *((kind, list(by)) for kind, by in timetable.by.items())):
            listed = filter(None, dict.fromkeys([*names, data.get(field)]))
            self.fields[field].widget.choices = [("", "Any"), *((name, name) for name in listed)]

    def search(self) -> Search | None:
        return Search(**self.cleaned_data) if self.is_valid() else None


def _time_field(label: str) -> forms.TimeField:
    return forms.TimeField(label=label, widget=forms.TimeInput({"type": "time"}, "%H:%M"))


def _date_field(label: str) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}))


class FreeRoomForm(forms.Form):
    days = forms.MultipleChoiceField(
        choices=[(letter, name[:3]) for letter, name in DAY_CHOICES],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Tick at least one day."},
    )
    start = _time_field("From")
    end = _time_field("Until")
    first = _date_field("First day")
    last = _date_field("Last day")
    seats = forms.IntegerField(label="Seats, at least", required=False, min_value=0)
    features = forms.MultipleChoiceField(required=False, widget=forms.CheckboxSelectMultiple)

    def __init__(self, rooms: Iterable[Place], data: QueryDict | None) -> None:
        super().__init__(data)
        features = sorted({feature for room in rooms for feature in room.features})
        self.fields["features"].choices = [(each, each) for each in features]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            start, end = (data[name].hour * 60 + data[name].minute for name in ("start", "end"))
            if start >= (end := end or MINUTES_A_DAY):
                raise forms.ValidationError({"end": "Give a time after the start."})
            data["meetings"] = Meetings(Meeting(DAYS.index(day), start, end) for day in data["days"])
        return data

    def need(self) -> Need:
        data = self.cleaned_data
        return Need(data["meetings"], data["first"], data["last"], data["seats"] or 0, data["features"])
