"""A term's dates and holidays, a department's settings for it, and starting one."""

from datetime import date
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib.auth.models import User

from scheduler import access
from scheduler.access import Action
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import DateField
from scheduler.forms.records.pickers import Picker
from scheduler.models import Department, Holiday, Plan, Term
from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import campus_time_zone
from solver.rules.catalog import RULES


@cache
def _time_zones() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in sorted(available_timezones() - {"localtime", "Factory"})]


def _time_zone_field(**options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(choices=_time_zones, widget=Picker, help_text="For calendars. Search by city.", **options)


class TermForm(RecordForm):
    time_zone = _time_zone_field()

    class Meta(RecordForm.Meta):
        model = Term
        fields = ["name", "starts_on", "ends_on", "time_zone"]


class HolidayForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Holiday
        fields = ["name", "starts_on", "ends_on"]
        help_texts = {"ends_on": "Blank for a single day."}

    def set_up(self) -> None:
        self.fields["ends_on"].required = False

    def clean_ends_on(self) -> date | None:
        return self.cleaned_data["ends_on"] or self.cleaned_data.get("starts_on")


class WeightsWidget(forms.MultiWidget):
    template_name = "records/widgets/weights.html"
    rules = {key: rule for key, rule in RULES.items() if rule.adjustable}

    def __init__(self) -> None:
        super().__init__({key: forms.NumberInput({"min": 0}) for key in self.rules})

    def decompress(self, value: Any) -> list[int]:
        return [(value or {}).get(key, rule.weight) for key, rule in self.rules.items()]

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        return context | {"rows": list(zip(self.rules.values(), context["widget"]["subwidgets"], strict=True))}


class WeightsField(forms.Field):
    """Cleans to the weights that are not the default."""

    widget = WeightsWidget

    def to_python(self, value: Any) -> dict[str, int]:
        weights = {}
        for (key, rule), text in zip(WeightsWidget.rules.items(), value, strict=True):
            try:
                weight = forms.IntegerField(min_value=0, required=False).clean(text)
            except forms.ValidationError:
                raise forms.ValidationError(f"Give “{rule.title}” a whole number of 0 or more.") from None
            if weight not in (None, rule.weight):
                weights[key] = weight
        return weights


class SettingsForm(RecordForm):
    weights = WeightsField(required=False, label="Penalty points, each time it happens")

    class Meta(RecordForm.Meta):
        model = Plan
        fields = ["tolerance", "max_at_once", "afternoon_starts", "evening_starts", "allow_staff", "weights"]
        labels = {"max_at_once": "Most sections at once", "allow_staff": "Allow sections to be left to Staff"}
        widgets = dict.fromkeys(["afternoon_starts", "evening_starts"], forms.TimeInput({"type": "time"}, "%H:%M"))
        help_texts = {
            "tolerance": "Credits that a load may be above or below its target.",
            "max_at_once": "Where rooms are assigned elsewhere. Blank is no limit.",
            "allow_staff": "When there are more sections than people, a run lists the rest as the hiring need.",
        }


class TermChoiceForm(forms.Form):
    """One of the campus's terms, or a new one."""

    term = forms.ModelChoiceField(Term.objects.all(), required=False, empty_label="A new term…")
    term_name = forms.CharField(
        label="Name of the new term", max_length=NAME_LENGTH, required=False, help_text="Such as Fall 2027."
    )
    starts_on = DateField(label="First day of classes", required=False)
    ends_on = DateField(label="Last day of classes", required=False)
    time_zone = _time_zone_field(required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        usual = Term.objects.values_list("time_zone", flat=True).first()
        self.initial["time_zone"] = usual or campus_time_zone()
        self.fields["time_zone"].widget.attrs["data-guess-zone"] = not (usual or self.is_bound)

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("term", "") is None and self.cleaned_data.get("term_name") == "":
            self.add_error("term_name", "Give the new term a name.")
        return self.cleaned_data

    def chosen_term(self) -> Term:
        """Not yet saved, if it is new."""
        data = self.cleaned_data
        dates = {name: data[name] for name in ("starts_on", "ends_on")}
        return data["term"] or Term(
            name=data["term_name"], time_zone=data["time_zone"] or self.initial["time_zone"], **dates
        )


class NewPlanForm(TermChoiceForm):
    department = forms.ModelChoiceField(Department.objects.none(), empty_label="A new department…", required=False)
    department_name = forms.CharField(label="Name of the new department", max_length=NAME_LENGTH, required=False)

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        field: Any = self.fields["department"]
        if not access.can(user, Action.ADMINISTER):
            field.required, field.empty_label = True, None
            del self.fields["department_name"]
        field.queryset = access.permitted(user, Action.EDIT, Department)
        self.initial["department"] = field.queryset.first()

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("department", "") is None and self.cleaned_data.get("department_name") == "":
            self.add_error("department_name", "Give the new department a name.")
        return super().clean()

    def chosen_department(self) -> Department:
        return self.cleaned_data["department"] or Department(name=self.cleaned_data["department_name"])


class RollForwardForm(TermChoiceForm):
    keep_pins = forms.BooleanField(
        label="Keep pins",
        initial=True,
        required=False,
        help_text="An imported term may need its pins, for odd times and overlapping labs.",
    )

    def __init__(self, source: Term, *args: Any) -> None:
        super().__init__(*args)
        self.initial["time_zone"] = source.time_zone
        self.fields["term"].label = "Copy into"
        self.fields["term"].queryset = Term.objects.exclude(pk=source.pk)  # type: ignore[attr-defined]
