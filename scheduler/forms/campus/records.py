"""One of the campus's rooms, standard slots or people, with the departments that have it."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db.models import Q

from scheduler.domain.campus.loads import read_loads
from scheduler.domain.campus.saving import departments_with_rooms, save_campus_record
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import MeetingsField, NumberField
from scheduler.forms.records.pickers import TagsField
from scheduler.forms.records.places import SLOT_HELP
from scheduler.models import CampusRoom, CampusSlot, Department, Person


class _CampusForm(RecordForm):
    """Only the departments whose boxes were changed are touched, so an old page undoes nobody's work."""

    departments = forms.TypedMultipleChoiceField(
        coerce=int, required=False, widget=forms.CheckboxSelectMultiple, show_hidden_initial=True
    )

    def set_up(self) -> None:
        self.in_term = Department.objects.filter(plans__term=self.instance.term_id)
        self.fields["departments"].choices = list(self.in_term.values_list("pk", "name"))  # type: ignore[attr-defined]
        having = (
            self.instance.joined.values_list("plan__department", flat=True) if self.instance.pk else self.at_first()
        )
        self.initial["departments"] = list(having)

    def own_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._meta.fields or ()]

    def at_first(self) -> list[int]:
        """The departments that a new record is offered to."""
        return []

    def shares(self) -> dict[int, Decimal]:
        return {}

    def store(self, user: User | str) -> None:
        assert isinstance(user, User)
        ticked = set(self.cleaned_data["departments"])
        shown = self.data.getlist(self["departments"].html_initial_name)  # type: ignore[attr-defined]
        before = {key for key in self.in_term.values_list("pk", flat=True) if self.instance.pk and str(key) in shown}
        save_campus_record(user, self.instance, give=ticked - before, take=before - ticked, shares=self.shares())


class CampusRoomForm(_CampusForm):
    features = TagsField("Features", "Such as a projector or lab benches. A course can ask for them.")

    class Meta(RecordForm.Meta):
        model = CampusRoom
        fields = ["name", "seats", "features", "owner"]
        help_texts = {"owner": "The owner always has the room, and keeps it first when departments want it at once."}

    def set_up(self) -> None:
        super().set_up()
        lists = self.instance.term.campus_rooms.values_list("features", flat=True)
        fields: dict[str, Any] = self.fields
        fields["features"].choices = [(name, name) for name in sorted({name for names in lists for name in names})]
        owners = Department.objects.filter(Q(pk__in=self.in_term) | Q(pk=self.instance.owner_id))
        fields["owner"].queryset, fields["owner"].empty_label = owners, "Nobody: it is everyone's"
        fields["departments"].label = "Departments that may use it"

    def at_first(self) -> list[int]:
        return list(departments_with_rooms(self.instance.term_id))


class CampusSlotForm(_CampusForm):
    meetings = MeetingsField(help_text=SLOT_HELP)

    class Meta(RecordForm.Meta):
        model = CampusSlot
        fields = ["meetings", "credits", "active"]
        labels = {"active": "In use"}
        help_texts = {
            "credits": "Courses with these credits can use the slot.",
            "active": "Untick to retire it in every department. A run then moves the classes that aren't pinned there.",
        }

    def set_up(self) -> None:
        super().set_up()
        self.fields["departments"].label = "Departments that may use it"

    def at_first(self) -> list[int]:
        return list(self.in_term.values_list("pk", flat=True))


class PersonForm(_CampusForm):
    """It has a field for the share of each department that they teach in."""

    class Meta(RecordForm.Meta):
        model = Person
        fields = ["name", "campus_id", "email"]

    def set_up(self) -> None:
        super().set_up()
        self.fields["departments"].label = "Departments that they teach in"
        self.fields["departments"].help_text = "One that you add starts with a share of 0. Save, and then set it."
        rows = self.instance.joined.select_related("plan__department") if self.instance.pk else ()
        self._rows = sorted(rows, key=lambda row: row.plan.department.name)
        for row in self._rows:
            field = NumberField(min_value=0, required=False, initial=row.credit_target, show_hidden_initial=True)
            field.widget.attrs["aria-label"] = f"Share of {row.plan.department}"
            self.fields[_share(row.plan.department_id)] = field

    def split(self) -> list[tuple[Any, Decimal, forms.BoundField]]:
        """Each department's professor, with what they teach there and the field for its share."""
        loads = read_loads(self._rows)
        return [(row, loads[row.pk], self[_share(row.plan.department_id)]) for row in self._rows]

    def shares(self) -> dict[int, Decimal]:
        keys = (row.plan.department_id for row in self._rows)
        typed = {key: self.cleaned_data[_share(key)] for key in keys if _share(key) in self.changed_data}
        return {key: share for key, share in typed.items() if share is not None}


def _share(department: int) -> str:
    return f"share-{department}"
