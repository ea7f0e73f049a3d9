"""Numbers, dates and meeting times as people type them."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django import forms

from scheduler.domain.grids.cells import as_typed
from scheduler.templatetags.common import number
from solver import Meetings
from termfiles.section_values import read_slot_time


class NumberField(forms.DecimalField):
    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"step": "any", "min": 0}

    def prepare_value(self, value: Any) -> Any:
        return number(value) if isinstance(value, Decimal) else value


class DateField(forms.DateField):
    widget = forms.DateInput(format="%Y-%m-%d", attrs={"type": "date"})


def read_typed(read: Callable[[str], Meetings | None], text: str) -> Meetings | None:
    try:
        return read(text) if text.strip() else None
    except ValueError as error:
        raise forms.ValidationError(str(error)) from None


class MeetingsField(forms.CharField):
    """Cleans to the stored form."""

    def __init__(self, read: Callable[[str], Meetings | None] = read_slot_time, **options: Any) -> None:
        self.read = read
        attrs = {"placeholder": "MWF 10:10-11", "autocomplete": "off", "spellcheck": "false"}
        super().__init__(label="Days and times", widget=forms.TextInput(attrs), **options)

    def prepare_value(self, value: str | None) -> str:
        return as_typed(value or "")

    def to_python(self, value: Any) -> str:
        meetings = read_typed(self.read, super().to_python(value) or "")
        return "" if meetings is None else str(meetings)
