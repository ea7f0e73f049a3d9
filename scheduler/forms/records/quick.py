"""Several records in one step: a standard grid of slots, and sections of one course."""

from dataclasses import replace
from datetime import time
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from scheduler.domain.records.groups import MOST_SECTIONS
from scheduler.domain.records.labels import Labels
from scheduler.domain.records.slot_grids import SlotGrid
from scheduler.forms.records.fields import NumberField
from scheduler.forms.records.pickers import offer, pick_one
from scheduler.models import Plan


def _time_field(label: str) -> forms.TimeField:
    return forms.TimeField(label=label, widget=forms.TimeInput({"type": "time"}, "%H:%M"))


class SlotGridForm(forms.Form):
    """``grid`` is as it was adjusted, once the form is valid."""

    use = forms.BooleanField(required=False)
    first_start = _time_field("First start")
    gap = forms.IntegerField(label="Gap, minutes", min_value=0, max_value=240)
    ends_by = _time_field("Ends by")
    credits = NumberField(min_value=Decimal(0), max_value=Decimal(60), decimal_places=5)

    def __init__(self, grid: SlotGrid, data: QueryDict | None, suggested: bool) -> None:
        times = {name: time(*divmod(getattr(grid, name), 60)) for name in ("first_start", "ends_by")}
        initial = {"use": suggested, "gap": grid.gap, "credits": grid.credits, **times}
        super().__init__(data, prefix=grid.key, initial=initial)
        self.grid = grid

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            times = {name: data[name].hour * 60 + data[name].minute for name in ("first_start", "ends_by")}
            self.grid = replace(self.grid, gap=data["gap"], credits=data["credits"], **times)
            if not self.grid.starts:
                self.add_error("ends_by", "No class fits. Give a later end, or an earlier start.")
        return data


class AddSectionsForm(forms.Form):
    """``latest`` is the plan's last section when the form was opened, so that sending it twice adds nothing more."""

    course = pick_one("Course")
    how_many = forms.IntegerField(label="How many", initial=1, min_value=1, max_value=MOST_SECTIONS)
    latest = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**62, required=False)

    def __init__(self, plan: Plan, data: QueryDict | None, **initial: object) -> None:
        latest = plan.sections.order_by("pk").values_list("pk", flat=True).last()
        super().__init__(data, initial=initial | {"latest": latest or 0})
        labels = Labels.of(plan)
        nexts = {name: labels.take(name) for name in plan.courses.values_list("name", flat=True)}
        courses = plan.courses.only("plan", "name", "title")
        offer(self.fields["course"], courses, lambda row: f"{row} {row.title} (next is {nexts.get(row.name, '')})")
