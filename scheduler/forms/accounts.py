"""Forms for departments, users and tokens."""

from typing import Any

from django import forms
from django.contrib.auth.models import User

from scheduler.forms.records.base import RecordForm
from scheduler.models import Department, Role
from scheduler.models.base import NAME_LENGTH


class TokenForm(forms.Form):
    name = forms.CharField(label="What will use it", max_length=NAME_LENGTH)


class DepartmentForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Department
        fields = ["name"]


class UserForm(forms.ModelForm):
    """Has one more field for each department: the user's role there."""

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email", "is_superuser", "is_active"]
        labels = {"is_superuser": "Registrar admin", "is_active": "Can sign in"}
        help_texts = {
            "username": "Letters, digits and @ . + - _",
            "email": "For password resets and campus sign-in.",
            "is_superuser": "Works in every department, approves and publishes, and manages users.",
            "is_active": "Turn this off when someone leaves. Their tokens stop too, and the log keeps their name.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        held = dict(self.instance.memberships.values_list("department_id", "role")) if self.instance.pk else {}
        self._departments = {f"role_{department.pk}": department for department in Department.objects.all()}
        for name, department in self._departments.items():
            self.fields[name] = forms.ChoiceField(
                label=department.name,
                choices=[("", "No role"), *Role.choices],
                required=False,
                initial=held.get(department.pk, ""),
            )

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if email and (other := User.objects.filter(email__iexact=email).exclude(pk=self.instance.pk).first()):
            raise forms.ValidationError(f"{other.username} already has this address. Each user needs their own.")
        return email

    def role_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._departments]

    def roles(self) -> dict[Department, str]:
        return {department: self.cleaned_data[name] for name, department in self._departments.items()}
