"""The blanks of a rule."""

import re
from collections.abc import Iterator

from django import forms
from django.utils.html import format_html

from scheduler.domain.rules.importance import STEPS, Step, describe_points
from scheduler.domain.rules.mentions import Vocabulary
from scheduler.forms.records.pickers import ManyPicker, TagsField
from scheduler.templatetags.common import when
from solver import EVERYONE, STAFF
from solver.problem import PREFIX_MARK
from solver.rules.kinds import RuleKind, Topic
from solver.rules.sentences import minutes_in_words
from termfiles.rule_values import MUST, read_minutes

_SUBJECT_AND_LEVEL = re.compile(r"(\D+)(\d)\d")


class NamesField(TagsField):
    """Saving the rule checks the names."""

    def __init__(self, label: str, help_text: str = "", **attrs: str) -> None:
        super().__init__(label, help_text)
        self.widget = ManyPicker({"placeholder": "Type to search", **attrs})


def name_choices(kind: RuleKind, part: str, nameable: Vocabulary) -> dict[str, str]:
    """What one of a rule's lists offers, with the words for each."""
    names = nameable.listed(part)
    if part == "professors":
        staff = {STAFF: "Staff (unstaffed sections)"} if kind.topic != Topic.WEEK and nameable.allows_staff else {}
        return {EVERYONE: "Every professor", **{name: name for name in names}, **staff}
    if part == "classes":
        courses = {name: f"{name} {title}".strip() for name, title in nameable.titles().items()}
        return courses | dict(_prefixes(courses)) | {name: name for name in sorted(names) if name not in courses}
    return {name: when(name) if part == "slots" else name for name in sorted(names)}


def _prefixes(courses: dict[str, str]) -> Iterator[tuple[str, str]]:
    for found in filter(None, map(_SUBJECT_AND_LEVEL.match, courses)):
        subject, level = found.groups()
        if subject.endswith(" "):
            yield subject + PREFIX_MARK, f"All {subject}courses"
        yield subject + level + PREFIX_MARK, f"All courses that begin {subject}{level}"


class MinutesField(forms.Field):
    def prepare_value(self, value: int | str | None) -> str | None:
        return minutes_in_words(value) if isinstance(value, int) else value

    def to_python(self, value: str | None) -> int | None:
        try:
            return read_minutes(text) if (text := " ".join((value or "").split())) else None
        except ValueError:
            raise forms.ValidationError("Give a length of time, like 45 minutes or 1.5 hours.") from None


class ImportanceField(forms.ChoiceField):
    """Cleans to a weight. One from a file, between two steps, is offered as a step of its own."""

    def __init__(self, stored: int | None, sent: str) -> None:
        weights = {stored, int(sent) if re.fullmatch("[0-9]{1,7}", sent) else None}  # it may have changed meanwhile
        own = [Step("As it was set", weight) for weight in weights - {step.weight for step in STEPS}]
        steps = sorted((*STEPS, *own), key=lambda step: (step.weight is None, step.weight))
        choices = [
            (
                self.prepare_value(step.weight),
                format_html("<b>{}</b> <small>{}</small>", step.name, describe_points(step.weight)),
            )
            for step in steps
        ]
        hint = "A run gives up the fewest points that it can. Too many musts can leave no valid timetable."
        widget = forms.RadioSelect({"class": "steps"})
        super().__init__(label="How much it matters", help_text=hint, choices=choices, widget=widget)

    def prepare_value(self, value: int | str | None) -> str:
        return MUST if value is None else str(value)

    def bound_data(self, data: str | None, initial: int | None) -> str:
        return data or ""

    def clean(self, value: str | None) -> int | None:
        return None if (chosen := super().clean(value)) == MUST else int(chosen)
