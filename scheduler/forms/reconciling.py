"""The forms that start a campus run, and all the departments' own. A field left blank has its default."""

from django import forms

from scheduler.domain.reconciling import starting
from scheduler.domain.runs.starting import default_time_limit
from scheduler.forms.runs import KEEP_LABELS
from solver import Keep


class CampusRunForm(forms.Form):
    change_professors = forms.BooleanField(
        label="Professors may change", required=False, help_text="Only where no other room or time settles a clash."
    )
    time_limit = forms.FloatField(
        required=False, initial=starting.default_time_limit, help_text="In seconds. It ends once it stops gaining."
    )


class DepartmentRunsForm(forms.Form):
    keep = forms.TypedChoiceField(
        label="How much may change",
        choices=list(KEEP_LABELS.items()),
        initial=Keep.SOME,
        coerce=Keep,
        empty_value=Keep.SOME,
        required=False,
        help_text="From each department's own starting schedule.",
    )
    time_limit = forms.FloatField(
        required=False,
        initial=default_time_limit,
        help_text="In seconds, for each. Waiting doesn't count.",
    )
    only_undrafted = forms.BooleanField(required=False)  # sent by a button of its own
