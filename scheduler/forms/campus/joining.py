"""An admin's decision about rows that disagree."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.text import capfirst

from scheduler.domain.campus.joining import Decision
from scheduler.domain.campus.loads import propose_shares
from scheduler.domain.campus.matches import Match, Option
from scheduler.forms.records.fields import NumberField
from scheduler.models import CampusSlot, Person
from solver.rules.sentences import some_of
from solver.rules.wording import join_names

_APART = "apart"
_KEPT_APART = {
    CampusSlot: ("credits", "Keep each as a slot of its own"),
    Person: ("campus_id", "They are different people"),
}


class DecisionForm(forms.Form):
    def __init__(self, match: Match, loads: Mapping[int, Decimal], data: Any = None) -> None:
        super().__init__(data, prefix=match.key)
        self.match, self._loads = match, loads
        parting, words = _KEPT_APART[match.model] if match.apart else ("", "")
        for name in sorted({*match.disagreements, parting} - {""}, key=match.model.SHARED.index):
            choices = [(_APART, words)] if name == parting else []
            choices += [(str(at), _label(each)) for at, each in enumerate(match.options[name])]
            label = capfirst(match.model._meta.get_field(name).verbose_name)  # type: ignore[union-attr]
            self.fields[name] = forms.ChoiceField(
                label=label, choices=choices, initial=choices[0][0], widget=forms.RadioSelect
            )
        self._chosen = list(self.fields)
        proposed = propose_shares(match.sharing, loads) if match.sharing else {}
        for row in match.sharing:
            field = NumberField(min_value=0, max_digits=9, decimal_places=5, initial=proposed[row.plan.department_id])
            field.widget.attrs["aria-label"] = f"Share of {match.name} in {row.plan.department}"
            self.fields[f"share-{row.plan.department_id}"] = field

    def choices(self) -> list[forms.BoundField]:
        return [self[name] for name in self._chosen]

    def split(self) -> list[tuple[Any, Decimal, forms.BoundField]]:
        return [(row, self._loads[row.pk], self[f"share-{row.plan.department_id}"]) for row in self.match.sharing]

    def decision(self) -> Decision:
        chosen = {name: self.cleaned_data[name] for name in self._chosen}
        if _APART in chosen.values():
            return Decision(apart=True)
        shares = {row.plan.department_id: self.cleaned_data[field.name] for row, _, field in self.split()}
        return Decision({name: int(at) for name, at in chosen.items()}, shares)


def _label(option: Option) -> str:
    return (
        f"{option.text}, as in {join_names(some_of(tuple(option.holders)))}"
        if option.holders
        else f"All of them: {option.text}"
    )
