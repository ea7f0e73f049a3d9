"""The choices on the preview of a whole campus's export."""

import hashlib
from typing import Any

from django import forms
from django.contrib.auth.models import User

from scheduler.domain.imports import PlanImport, Preview
from scheduler.domain.imports.campus.departments import Filing
from scheduler.forms.imports import ChoicesForm
from scheduler.models import Department
from scheduler.models.base import NAME_LENGTH


class CampusChoicesForm(ChoicesForm):
    """It has a field for the department of each code in the file."""

    def __init__(self, user: User, preview: Preview, in_plan: bool, data: Any = None) -> None:
        super().__init__(user, preview, in_plan, data)
        for name in ("department", "department_name", "subjects"):
            self.fields.pop(name, None)
        for each in preview.filings:
            field = forms.CharField(max_length=NAME_LENGTH, required=False, initial=each.department.name)
            label = f"Department for {each.code or 'courses with no subject'}"
            field.widget.attrs |= {"list": "stored-departments", "autocomplete": "off", "aria-label": label}
            self.fields[_name(each)] = field

    def _parts(self) -> dict[str, PlanImport]:
        return {part.plan.department.name: part for part in self.preview.target.parts} if self.preview.target else {}

    def filing_rows(self) -> list[tuple[Filing, forms.BoundField, Filing, PlanImport | None]]:
        """Each with its field, the first that goes to the same department, and what that department gets."""
        parts, filings = self._parts(), self.preview.filings
        firsts = {each.department.name: each for each in reversed(filings)}
        return [
            (each, self[_name(each)], firsts[name], parts.get(name))
            for each in filings
            for name in [each.department.name]
        ]

    def emptied_parts(self) -> list[PlanImport]:
        filed = {each.department.name for each in self.preview.filings}
        return [part for name, part in self._parts().items() if name not in filed]

    def department_names(self) -> list[str]:
        stored = Department.objects.values_list("name", flat=True)
        return sorted({*stored, *(each.department.name for each in self.preview.filings)})

    def changes(self) -> dict[str, Any]:
        posted = {name for name in self.changed_data if name in self.data}
        typed = {each.code: self.cleaned_data[_name(each)] for each in self.preview.filings if _name(each) in posted}
        return super().changes() | {"departments": self.preview.choices.departments | typed}


def _name(filing: Filing) -> str:
    return f"filing-{hashlib.sha256(filing.code.encode()).hexdigest()[:12]}"
