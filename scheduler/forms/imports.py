"""The choices on an upload's preview."""

from typing import Any

from django import forms
from django.contrib.auth.models import User

from scheduler import access
from scheduler.access import Action
from scheduler.domain.imports import PlanImport, Preview
from scheduler.models import Department, Term
from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import campus_time_zone, validate_time_zone
from termfiles.registrar import Column, Doubt, Layout, Role

MOST_COLUMNS = 300  # a form may only post so many fields
_ROLES = [(role.value, role.label) for role in Role]


class ChoicesForm(forms.Form):
    """It has a field for each term and column that ``preview`` found. One that isn't posted stays as it is."""

    token = forms.CharField(widget=forms.HiddenInput, required=False)
    time_zone = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, user: User, preview: Preview, in_plan: bool, data: Any = None) -> None:
        super().__init__(data)
        self.preview = preview
        self.layouts = list({each.signature: each for each in preview.reading.layouts}.values())
        if Term.objects.exists() or campus_time_zone() != "UTC":  # a new term then takes the campus's zone
            del self.fields["time_zone"]
        if not in_plan:
            self._add_department(user)
        self._add_terms()
        self._add_options()
        for layout in self.layouts:
            for column in _shown(layout):
                label = f"Column {column.letter}, {column.header}"
                field = forms.ChoiceField(label=label, choices=_ROLES, initial=column.role.value, required=False)
                field.widget.attrs["aria-label"] = label
                self.fields[_column_name(layout, column)] = field

    def _add_department(self, user: User) -> None:
        department, may_add = self.preview.department, access.can(user, Action.ADMINISTER)
        departments = access.permitted(user, Action.EDIT, Department)
        if departments.count() > (0 if may_add else 1):
            self.fields["department"] = forms.ModelChoiceField(
                departments,
                required=not may_add,
                empty_label="A new department…" if may_add else None,
                initial=department.pk,
            )
        if may_add and (self.preview.choices.campus or len(self.preview.reading.subjects) > 1):
            label = "This is the whole campus: split it into departments"
            self.fields["campus"] = forms.BooleanField(label=label, required=False, initial=self.preview.choices.campus)
        if may_add:
            name = "" if department.pk else department.name
            self.fields["department_name"] = forms.CharField(
                label="Name of the new department", max_length=NAME_LENGTH, required=False, initial=name
            )

    def _add_terms(self) -> None:
        terms = self.preview.terms
        for term in terms:
            field = forms.CharField(label="Term", max_length=NAME_LENGTH, required=False, initial=term.plan.term.name)
            field.widget.attrs |= {"list": "stored-terms", "autocomplete": "off", "placeholder": "Such as Fall 2027"}
            if len(terms) > 1:
                field.widget.attrs["aria-label"] = f"Name for {term.found_as or 'the unnamed term'}"
            self.fields[_term_name(term)] = field
        if len(terms) > 1:
            self.fields["term"] = forms.ChoiceField(
                choices=[(f"={term.found_as}", term.found_as) for term in terms],
                required=False,
                initial=f"={terms[-1].found_as}",
            )

    def _add_options(self) -> None:
        choices, target, subjects = self.preview.choices, self.preview.target, self.preview.reading.subjects
        if len(subjects) > 1:
            self.fields["subjects"] = forms.MultipleChoiceField(
                label="Keep only these subjects",
                help_text="With none ticked, all are kept.",
                choices=[(code, f"{code or 'No subject'} ({count:,})") for code, count in sorted(subjects.items())],
                widget=forms.CheckboxSelectMultiple,
                required=False,
                initial=list(choices.subjects),
            )
        if self.preview.reading.stopped:
            self.fields["accept_doubts"] = forms.BooleanField(
                label="The file really is like this, so import it as it was read",
                required=False,
                initial=choices.accept_doubts,
            )
        if target and target.unlisted:
            label = f"Remove the stored sections that the file doesn't list ({target.unlisted:,})"
            self.fields["remove_unlisted"] = forms.BooleanField(
                label=label, required=False, initial=choices.remove_unlisted
            )
        if target and target.conflicts:
            self.fields["excuse_conflicts"] = forms.BooleanField(
                label=f"Make exceptions where the file breaks this term's own rules ({len(target.conflicts):,})",
                help_text="Untick it to have a run mend them instead, if it can.",
                required=False,
                initial=choices.excuse_conflicts,
            )
        if target and target.safeguards:
            self.fields["safeguards"] = forms.MultipleChoiceField(
                choices=[(each.key, each.title) for each in target.safeguards], required=False
            )

    def clean_time_zone(self) -> str:
        """The browser's guess is dropped if it is no use."""
        try:
            validate_time_zone(self.cleaned_data["time_zone"])
        except forms.ValidationError:
            return ""
        return str(self.cleaned_data["time_zone"])

    def term_rows(self) -> list[tuple[PlanImport, forms.BoundField]]:
        """Each term with the field for its name, in the file's order."""
        order = self.preview.reading.term_names
        rows = [(term, self[_term_name(term)]) for term in self.preview.terms]
        return sorted(rows, key=lambda row: order.index(row[0].found_as) if row[0].found_as in order else 0)

    def column_rows(self) -> list[tuple[Layout, list[tuple[Column, forms.BoundField]]]]:
        return [(each, [(c, self[_column_name(each, c)]) for c in _shown(each)]) for each in self.layouts]

    def doubt_rows(self) -> list[tuple[Doubt, str]]:
        """Each doubt with the words for the button that would settle it, if there is one."""
        return [(doubt, _mend_label(doubt)) for doubt in self.preview.reading.doubts]

    def changes(self) -> dict[str, Any]:
        """For ``change_choices``."""
        data, choices = self.cleaned_data, self.preview.choices
        posted = {name for name in self.changed_data if name in self.data}
        changes: dict[str, Any] = {
            name: data[name] for name in ("department", "department_name", "time_zone") if name in posted
        }
        shown = self.data.getlist("shown")  # type: ignore[attr-defined]  # a box that isn't ticked posts nothing
        changes |= {
            name: data[name]
            for name in ("campus", "accept_doubts", "subjects", "remove_unlisted", "excuse_conflicts")
            if name in shown and name in data
        }
        if "safeguards" in shown and "safeguards" in data and self.preview.target:
            offered = {each.key for each in self.preview.target.safeguards}
            changes["without"] = sorted(offered.union(choices.without).difference(data["safeguards"]))
        if "term" in posted and data["term"]:
            changes["term"] = data["term"][1:]
        names = {t.found_as: data[name] for t in self.preview.terms if (name := _term_name(t)) in posted}
        columns = {signature: dict(roles) for signature, roles in choices.columns.items()}
        for layout in self.layouts:
            for column in _shown(layout):
                if (name := _column_name(layout, column)) in posted and data[name]:
                    columns.setdefault(layout.signature, {})[column.position] = Role(data[name])
        for at, doubt in enumerate(self.preview.reading.doubts):
            if self.data.get("settle") == str(at):
                columns.setdefault(doubt.layout.signature, {}).update(doubt.mend)
        if _regroups(columns, self.layouts):
            changes |= {"term": None, "subjects": ()}
        return changes | {"term_names": choices.term_names | names, "columns": columns}


def _mend_label(doubt: Doubt) -> str:
    if not doubt.column or not (role := doubt.mend.get(doubt.column.position)):
        return ""
    letter = doubt.column.letter
    return f"Don't use column {letter}" if role is Role.IGNORED else f"Read column {letter} as: {role.label}"


def _regroups(after: dict[str, dict[int, Role]], layouts: list[Layout]) -> bool:
    """Whether other terms or subjects may now be found, so that those chosen among them mean nothing."""
    naming = {Role.TERM, Role.YEAR, Role.COURSE, Role.SUBJECT}
    return any(
        naming & {column.role, role}
        for layout in layouts
        for column in layout.columns
        if (role := after.get(layout.signature, {}).get(column.position, column.role)) != column.role
    )


def _shown(layout: Layout) -> list[Column]:
    return [column for column in layout.columns if column.header or column.samples][:MOST_COLUMNS]


def _column_name(layout: Layout, column: Column) -> str:
    return f"column-{layout.signature[:12]}-{column.position}"


def _term_name(term: PlanImport) -> str:
    return f"term_name-{term.found_as.encode().hex()}"
