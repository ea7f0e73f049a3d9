"""Departments and their people, terms, and each department's plan for a term."""

from datetime import time
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models

from scheduler.models.base import CREDITS, NAME_LENGTH, Revised


class Department(Revised):
    name = models.CharField(max_length=NAME_LENGTH, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    """A role in one department. A registrar admin is a superuser, and needs none."""

    VIEWER = "viewer"
    STAFF = "staff"
    CHAIR = "chair"


class Membership(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    department = models.ForeignKey(Department, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "department"], name="one_role_in_a_department")]

    def __str__(self) -> str:
        return f"{self.get_role_display()} in {self.department}"


def campus_time_zone() -> str:
    return settings.TIME_ZONE


def validate_time_zone(name: str) -> None:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValidationError("That is not a time zone. Choose one such as America/New_York.") from None


class Term(Revised):
    """Shared by the whole campus."""

    name = models.CharField(max_length=NAME_LENGTH, unique=True)
    starts_on = models.DateField("first day of classes", null=True, blank=True)
    ends_on = models.DateField("last day of classes", null=True, blank=True)
    time_zone = models.CharField(max_length=64, default=campus_time_zone, validators=[validate_time_zone])

    class Meta:
        ordering = [models.F("starts_on").desc(nulls_first=True), "-pk"]  # latest first; undated terms are to come

    def __str__(self) -> str:
        return self.name


class Holiday(Revised):
    term = models.ForeignKey(Term, models.CASCADE, related_name="holidays")
    name = models.CharField(max_length=NAME_LENGTH)
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day")

    class Meta:
        ordering = ["starts_on", "pk"]

    def __str__(self) -> str:
        return self.name


class Plan(Revised):
    """One department's part of one term: its records, settings, runs and schedules."""

    term = models.ForeignKey(Term, models.PROTECT, related_name="plans")
    department = models.ForeignKey(Department, models.PROTECT, related_name="plans")
    weights = models.JSONField(default=dict, blank=True)  # by rule key; a rule left out has its default
    tolerance = models.DecimalField(default=Decimal(1), **CREDITS)
    afternoon_starts = models.TimeField(default=time(12))
    evening_starts = models.TimeField(default=time(17))
    allow_staff = models.BooleanField(default=False)
    max_at_once = models.PositiveIntegerField(null=True, blank=True, validators=[MinValueValidator(1)])
    published = models.OneToOneField(
        "scheduler.Schedule", models.SET_NULL, null=True, editable=False, related_name="+"
    )  # the version in force

    class Meta:
        ordering = ["term", "department"]
        constraints = [models.UniqueConstraint(fields=["term", "department"], name="one_plan_a_term")]

    def __str__(self) -> str:
        return f"{self.department}, {self.term}"
