"""Long lists of choices, which static/js/pickers.js makes searchable."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django import forms
from django.db.models import Model, QuerySet
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from scheduler.domain.records.checks import linkable_courses
from scheduler.models import Course, Plan, Section
from solver import SectionKey

M = TypeVar("M", bound=Model)


class Picker(forms.Select):
    """Written without a template, which takes ten times as long over thousands of choices."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chosen = self.format_value(value)
        labels = {key: key for key in chosen if "data-create" in self.attrs}
        labels |= {str(key): str(label) for key, label in self.choices}
        marked = set(chosen)
        rows = ((key, " selected" if key in marked else "", label) for key, label in labels.items())
        attrs = self.attrs | (attrs or {}) | {"data-picker": True, "multiple": self.allow_multiple_selected}
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs), options)


class ManyPicker(Picker, forms.SelectMultiple):
    pass


def pick_one(label: str, blank: str = "", **options: Any) -> forms.ModelChoiceField:
    widget = Picker({"placeholder": blank or "Type to search"})
    return forms.ModelChoiceField(None, label=label, empty_label="", required=not blank, widget=widget, **options)


def pick_many(label: str, help_text: str = "", **options: Any) -> forms.ModelMultipleChoiceField:
    widget = ManyPicker({"placeholder": "Type to search"})
    options = {"required": False, "widget": widget} | options
    return forms.ModelMultipleChoiceField(None, label=label, help_text=help_text, **options)


def offer(field: Any, rows: QuerySet[M], label: Callable[[M], str] = str) -> None:
    field.queryset, field.label_from_instance = rows, label


def offer_professors(field: Any, plan: Plan) -> None:
    rows = plan.professors.only("plan", "name", "active")
    offer(field, rows, lambda row: row.name if row.active else f"{row.name} (has left)")


def offer_courses(field: Any, plan: Plan) -> None:
    offer(field, plan.courses.only("plan", "name", "title"), lambda row: f"{row.name} {row.title}".strip())


def offer_sections(field: Any, rows: QuerySet[Section]) -> None:
    """Listed without making a model of each, which is slow over thousands."""
    field.queryset = rows
    names = rows.values_list("pk", "course__name", "label")
    field.choices = [("", ""), *((key, str(SectionKey(course, label))) for key, course, label in names)]


def offer_term_courses(field: Any, plan: Plan, chosen: Iterable[Course] = ()) -> None:
    """With other departments' courses, of which only the name is shown."""
    rows = linkable_courses(plan)
    rows |= rows.model.objects.filter(pk__in=[each.pk for each in chosen if each.plan_id != plan.pk])
    others = dict(Plan.objects.filter(term=plan.term_id).exclude(pk=plan.pk).values_list("pk", "department__name"))
    offer(
        field,
        rows.only("plan", "name", "title"),
        lambda row: f"{row.name} ({others[row.plan_id]})" if row.plan_id in others else f"{row} {row.title}".strip(),
    )


class TagsField(forms.MultipleChoiceField):
    """A list of texts, each chosen or newly typed."""

    def __init__(self, label: str, help_text: str) -> None:
        widget = ManyPicker({"data-create": True, "placeholder": "Choose or type"})
        super().__init__(label=label, help_text=help_text, required=False, widget=widget)

    def valid_value(self, value: str) -> bool:
        return True


def offer_features(field: Any, plan: Plan) -> None:
    lists = [*plan.rooms.values_list("features", flat=True), *plan.courses.values_list("room_features", flat=True)]
    field.choices = [(name, name) for name in sorted({name for names in lists for name in names})]
