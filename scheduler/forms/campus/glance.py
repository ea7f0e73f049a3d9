"""A term's deadlines, reminding those who miss them, and rolling the campus forward."""

from django import forms
from django.http import QueryDict

from scheduler.domain.progress.deadlines import dates_of
from scheduler.domain.progress.reminding import LONGEST_NOTE
from scheduler.forms.records.fields import DateField
from scheduler.models import Deadlines


class DeadlinesForm(forms.Form):
    wishes = DateField(required=False, help_text="Every professor has answered.")
    draft = DateField(required=False, help_text="The department has a draft, or a run's valid result.")
    submission = DateField(required=False, help_text="The chair has submitted it.")
    publishing = DateField(required=False, help_text="You have published it.")
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, deadlines: Deadlines, data: QueryDict | None) -> None:
        super().__init__(data, initial={**dates_of(deadlines), "revision": deadlines.revision})


class ReminderForm(forms.Form):
    note = forms.CharField(
        label="A word from you",
        required=False,
        max_length=LONGEST_NOTE,
        widget=forms.Textarea({"rows": 3}),
        help_text="Optional. It is added to each reminder.",
    )
