"""Files that wait for their preview to be confirmed, and what is remembered from one import to the next."""

from django.conf import settings
from django.db import models

from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import Department, Plan
from scheduler.models.schedules import Schedule, Snapshot


class Upload(models.Model):
    """It has no department while an admin is importing for a new one, or for the whole campus.

    Once imported, it keeps only its outcome. ``imported_into`` is then any one of a campus's plans.
    """

    department = models.ForeignKey(Department, models.CASCADE, null=True, related_name="+")
    opened_from = models.ForeignKey(Plan, models.CASCADE, null=True, related_name="+")
    name = models.CharField(max_length=NAME_LENGTH)
    choices = models.JSONField(default=dict)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    imported_into = models.ForeignKey(Plan, models.CASCADE, null=True, related_name="+")
    schedule = models.ForeignKey(Schedule, models.SET_NULL, null=True, related_name="+")
    outcome = models.JSONField(default=list)  # sentences; none if the import changed nothing

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def for_campus(self) -> bool:
        return bool(self.choices.get("campus"))


class UploadedFile(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.TextField()
    data = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Layout(models.Model):
    """How a department, or with none the whole campus, last read exports with one set of headings."""

    department = models.ForeignKey(Department, models.CASCADE, null=True, related_name="layouts")
    signature = models.CharField(max_length=64)
    columns = models.JSONField(default=dict)
    term_names = models.JSONField(default=dict)  # by the name in the file
    subjects = models.JSONField(default=list)  # none for all

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["department", "signature"], name="one_layout_a_signature"),
            models.UniqueConstraint(
                fields=["signature"], condition=models.Q(department=None), name="one_campus_layout"
            ),
        ]

    def __str__(self) -> str:
        return self.signature


class DepartmentCode(models.Model):
    """The department that a value of a campus export's department or subject column was last filed under."""

    code = models.TextField(unique=True)
    department = models.ForeignKey(Department, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return self.code


class Proposal(models.Model):
    """A plan's records as exports proposed them. A stored value that differs was entered by hand."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="+")
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"Proposal for {self.plan}"
