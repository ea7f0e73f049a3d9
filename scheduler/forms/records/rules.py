"""One form for every kind of rule. It has the fields that the kind declares."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from django import forms
from django.utils.text import capfirst

from scheduler.domain.rules.losses import LISTS
from scheduler.domain.rules.mentions import Vocabulary
from scheduler.domain.rules.owners import nameable_by
from scheduler.domain.rules.reading import to_rule
from scheduler.domain.rules.warnings import warn_about
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import NumberField
from scheduler.forms.records.rule_fields import ImportanceField, MinutesField, NamesField, name_choices
from scheduler.forms.records.week import WeekField
from scheduler.models import CampusRule, Rule
from scheduler.templatetags.common import when
from solver.rules.kinds import KINDS, RuleKind, Takes, Topic, Value
from solver.rules.review import LARGEST_NUMBER
from solver.rules.sentences import sentence

_PROFESSORS = {
    Topic.CLASS: "Leave blank, and it holds whoever teaches.",
    Topic.WEEK: "Each has their own week. For a group of students, leave this blank and choose their courses.",
}


class RuleForm(RecordForm):
    professors = NamesField("Professors")
    classes = NamesField("Classes", **{"data-create": r"\*$"})
    slots = NamesField("Time slots")
    rooms = NamesField("Rooms")
    features = NamesField("Any room that has")
    when = WeekField(label="Hours", required=False, marks="that the rule is about")
    note = forms.CharField(label="Why", required=False, help_text="Optional. It is shown wherever the rule is named.")
    classes_hint = "Courses, single sections, or all that begin alike."

    class Meta(RecordForm.Meta):
        model = Rule
        fields = ["when", "number", "share", "weight", "note", "active"]
        help_texts = {"active": "Untick to keep the rule, but leave it out of runs."}

    @property
    def kind(self) -> RuleKind:
        return KINDS[self.instance.kind]

    def set_up(self) -> None:
        kind, fields, nameable = self.kind, self.fields, nameable_by(self.instance)
        fields["weight"] = ImportanceField(self.instance.weight, self.data.get("weight", ""))
        fields["number"], fields["share"] = _number(kind), _share(kind)
        if kind.professors == Takes.MAY:
            fields["professors"].help_text = _PROFESSORS.get(kind.topic, "")
        blank = "Choose them earliest first." if kind.ordered else "Leave blank for every class."
        needed = kind.classes == Takes.MUST and not kind.ordered
        fields["classes"].help_text = self.classes_hint if needed else f"{self.classes_hint} {blank}"
        fields["when"].help_text = "Leave blank for all hours." if kind.when == Takes.MAY else ""
        kept = {*self.blank_names(), "departments", "weight", "note", "seen", *(["active"] if self.instance.pk else [])}
        self.fields = {name: field for name, field in fields.items() if name in kept}
        for part in self.lists():
            fields[part].choices = partial(self._choices, part, nameable)  # type: ignore[attr-defined]

    def _choices(self, part: str, nameable: Vocabulary) -> list[tuple[str, str]]:
        """Those chosen come first, so that they keep their order."""
        chosen = {name: when(name) for name in self[part].value() or () if name}
        return list((chosen | name_choices(self.kind, part, nameable)).items())

    def blank_names(self) -> Iterator[str]:
        """In the order in which they are asked for."""
        yield from (name for name in ("professors", "classes") if getattr(self.kind, name) != Takes.NO)
        yield from self.kind.value.fields
        yield from ["when"] if self.kind.when != Takes.NO else ()

    def blanks(self) -> list[forms.BoundField]:
        return [self[name] for name in self.blank_names()]

    def clean(self) -> dict[str, Any]:
        """The checks on saving would say the same, but in the words of a file's one column."""
        names = self.kind.value.fields
        filled = [name for name in names if name in self.errors or self.cleaned_data.get(name) not in (None, [])]
        if names and not filled:
            self.add_error(names[0], "Fill this in." if len(names) == 1 else "Fill in this or the next.")
        elif filled == ["number", "share"]:
            self.add_error("share", "Give a number or a share, not both. Clear one.")
        return self.cleaned_data

    def reading(self) -> str:
        """The rule as a sentence, as far as it is filled in."""
        if self.is_bound:
            self.is_valid()
        values = self.cleaned_data if self.is_bound else self.initial
        scalars = {name: values.get(name) for name in ("number", "share")}
        row = Rule(kind=self.kind.key, when=values.get("when") or "", **scalars)
        with suppress(ValueError):  # a slot that is no time
            return when(sentence(to_rule(row, {part: values.get(part) or () for part in LISTS})))
        return ""

    def warning(self) -> str:
        return when(text) if (text := warn_about(self.instance)) else ""


class CampusRuleForm(RuleForm):
    departments = NamesField("Departments", "Leave blank for every department, including any that is added later.")
    classes_hint = "Courses of any departments, or all that begin alike."

    class Meta(RuleForm.Meta):
        model = CampusRule  # type: ignore[assignment]

    def set_up(self) -> None:
        super().set_up()
        if "rooms" in self.fields:
            self.fields["rooms"].help_text = "The campus's rooms. A department's own is offered once it is joined."

    def blank_names(self) -> Iterator[str]:
        """Policy is mostly for every class, so the blanks that would narrow it come last."""
        optional = [name for name in ("professors", "classes") if getattr(self.kind, name) == Takes.MAY]
        return iter(sorted(super().blank_names(), key=lambda name: self.kind.topic != Topic.WEEK and name in optional))


def _number(kind: RuleKind) -> forms.Field:
    if kind.value == Value.MINUTES:
        return MinutesField(label="Length of time", required=False, help_text="Such as 45 minutes or 1.5 hours.")
    return forms.IntegerField(
        label=capfirst(f"number of {kind.unit[1]}"), required=False, min_value=0, max_value=LARGEST_NUMBER
    )


def _share(kind: RuleKind) -> forms.Field:
    label = "Share, in percent" if kind.value == Value.SHARE else "Or a share of them, in percent"
    return NumberField(label=label, required=False, min_value=0, max_value=100, decimal_places=6)
