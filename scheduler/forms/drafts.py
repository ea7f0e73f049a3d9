"""The editor's two forms."""

from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

import solver
from scheduler.domain.runs.starting import default_time_limit
from scheduler.forms.runs import KEEP_LABELS
from scheduler.templatetags.common import when
from solver.classes import Class
from solver.whatif import Board
from solver.whatif.pins import fixed_parts, pins_of, with_parts
from termfiles.meetings import read_meetings


class LongSelect(forms.Select):
    """Django renders a template for each option, which takes too long for a thousand."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        rows = ((key, " selected" if key == value else "", label) for key, label in self.choices)
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs or {}), options)


class PlaceForm(forms.Form):
    """Any professor, time and room for a class, candidates or not. It has no field for a part that is held."""

    professor = forms.ChoiceField(required=False, widget=LongSelect)
    time = forms.CharField(required=False, max_length=200, help_text="Such as TR 2-3:15pm. It need not be a time slot.")
    room = forms.ChoiceField(required=False, widget=LongSelect)

    def __init__(self, board: Board, klass: Class, data: Any = None) -> None:
        problem, self.now = board.term.problem, board.placement(klass)
        initial = {"professor": next(iter(self.now.professors), ""), "room": self.now.room}
        super().__init__(data, initial=initial | {"time": when(self.now.meetings) if self.now.meetings else ""})
        staff = [solver.STAFF] if problem.settings.allow_staff or solver.STAFF in self.now.professors else []
        for field, names in (("professor", [*sorted(problem.professor), *staff]), ("room", sorted(problem.room))):
            self.fields[field].choices = [("", "Not decided"), *((name, name) for name in names)]  # type: ignore[attr-defined]
        held = fixed_parts(klass) | pins_of(klass, board.pins)
        for part in held if board.term.needs_room(klass) else held | {solver.Pin.ROOM}:
            del self.fields[part]

    def clean_time(self) -> solver.Meetings | None:
        try:
            return read_meetings(text) if (text := self.cleaned_data["time"]) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def placement(self) -> solver.Placement:
        name, meetings, room = (self.cleaned_data.get(part) for part in solver.Pin)
        chosen = solver.Placement((name,) if name else (), meetings, room or None)
        return with_parts(self.now, chosen, frozenset(map(solver.Pin, self.fields)))


class SolveForm(forms.Form):
    keep = forms.TypedChoiceField(
        label="How much may change", choices=list(KEEP_LABELS.items()), coerce=solver.Keep, initial=solver.Keep.SOME
    )
    time_limit = forms.FloatField(label="Time limit, in seconds", min_value=0, initial=default_time_limit)
    pin_moves = forms.BooleanField(required=False)
