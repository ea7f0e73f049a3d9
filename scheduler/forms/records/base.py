"""What all forms for one record share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

import msgspec
from django import forms
from django.contrib.auth.models import User
from django.db import models

from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.records import Related, read_related, save_record
from scheduler.domain.records.describing import Change, describe_record, list_changes
from scheduler.domain.records.values import LISTS
from scheduler.forms.records.fields import DateField, NumberField


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Show the domain's refusal on the form, beside its field where there is one."""
    try:
        yield
    except Invalid as error:
        for name, messages in error.fields.items():
            for message in messages:
                form.add_error(name if name in form.fields else None, message)
    except Refused as error:
        form.add_error(None, str(error))


def _form_field(field: Any, **options: Any) -> forms.Field:
    special = {models.DecimalField: NumberField, models.DateField: DateField}.get(type(field))
    return field.formfield(**options, form_class=special) if special else field.formfield(**options)


class SeenField(forms.Field):
    """Texts by name. Anything else that is sent counts as nothing seen."""

    def to_python(self, value: Any) -> dict[str, str]:
        try:
            return msgspec.json.decode(value, type=dict[str, str]) if isinstance(value, str) else value or {}
        except msgspec.DecodeError:
            return {}

    def prepare_value(self, value: Any) -> str:
        return msgspec.json.encode(self.to_python(value)).decode()

    def has_changed(self, initial: Any, data: Any) -> bool:
        return self.to_python(initial) != self.to_python(data)


class RecordForm(forms.ModelForm):
    """``seen`` carries the values that the editor was shown, so that anyone's change since can be named."""

    seen = SeenField(widget=forms.HiddenInput, required=False)
    conflict: list[Change] | None = None  # what someone else changed meanwhile

    class Meta:
        formfield_callback = _form_field

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        lists = read_related(self.instance) if self.lists() else {}
        self._stored = self._describe(lists) if self.instance.pk else {}
        self.initial = {name: lists[name] for name in self.lists()} | dict(self.initial)
        self.initial["seen"] = self._stored
        self.set_up()

    def set_up(self) -> None:
        """Fill in choices and whatever else depends on the record."""

    def lists(self) -> list[str]:
        """The record's lists that this form edits."""
        return [name for name in LISTS.get(type(self.instance), ()) if name in self.fields]

    def related(self) -> Related:
        return {name: list(self.cleaned_data[name]) for name in self.lists()}

    def store(self, user: User | str) -> None:
        save_record(user, self.instance, self.related())

    def warning(self) -> str:
        """What the editor should know about the record that was just saved."""
        return ""

    def submit(self, user: User | str) -> Self | None:
        """Save what was sent. If that can't be done, gives the form to show again."""
        if not self.is_valid():
            return self
        with refusals_on(self):
            try:
                if self.instance.pk and self._seen() != self._stored:
                    return self._merged()
                self.store(user)
            except Stale:
                return self._merged()
        return self if self.errors else None

    def edited(self) -> list[str]:
        """The fields of a valid form that differ from what the editor was shown."""
        return [name for name, text in self._describe(self.related()).items() if text != self._seen().get(name)]

    def _seen(self) -> dict[str, str]:
        return dict(self.cleaned_data["seen"])

    def _describe(self, lists: Related) -> dict[str, str]:
        shown = {*self.fields, *self.lists()}
        return {name: text for name, text in describe_record(self.instance, lists).items() if name in shown}

    def _merged(self) -> Self:
        """A form on the record as it now is, with this editor's changes laid over it."""
        current = type(self.instance).objects.filter(pk=self.instance.pk).first()
        if not current:
            raise Refused("Someone else has deleted this record.")
        lists = self.related()
        typed = {name: lists[name] if name in lists else getattr(self.instance, name) for name in self.edited()}
        form = type(self)(instance=current, initial=typed, prefix=self.prefix)
        form.conflict = list_changes(current, self._seen(), form._stored)
        return form


class LevelsForm(RecordForm):
    """For a record with a level for each part of the day, which may be a suggestion."""

    confirm_levels = forms.BooleanField(required=False, label="These levels are right")

    def set_up(self) -> None:
        if not self.instance.levels_suggested:
            del self.fields["confirm_levels"]
        self.initial["confirm_levels"] = "levels_suggested" in self.initial  # as it is after a merge

    def edited(self) -> list[str]:
        return super().edited() + (["levels_suggested"] if self.cleaned_data.get("confirm_levels") else [])

    def store(self, user: User | str) -> None:
        if self.cleaned_data.get("confirm_levels"):
            self.instance.levels_suggested = False
        super().store(user)
