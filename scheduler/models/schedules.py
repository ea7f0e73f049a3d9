"""Schedules, each with the frozen problem that it answers, so that later edits never change it."""

from django.conf import settings
from django.db import models

from scheduler.models.base import NAME_LENGTH, Revised
from scheduler.models.campus import Plan


class Snapshot(models.Model):
    """A ``solver.Problem`` as JSON, stored once however many runs and schedules use it."""

    digest = models.CharField(primary_key=True, max_length=64)
    problem = models.TextField()

    def __str__(self) -> str:
        return self.digest


class Identities(models.Model):
    """The rows that a snapshot's names stood for in one plan. Read through ``scheduler.domain.identities``."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    snapshot = models.ForeignKey(Snapshot, models.CASCADE, related_name="+")
    rows = models.JSONField()  # by kind, lists of a row's key and then the parts of its name

    class Meta:
        verbose_name_plural = "identities"
        constraints = [models.UniqueConstraint(fields=["plan", "snapshot"], name="one_set_of_identities")]

    def __str__(self) -> str:
        return f"The records of {self.snapshot_id}"


class Schedule(Revised):
    """Read one through ``scheduler.domain.schedules``."""

    class State(models.TextChoices):
        RESULT = "result", "Run result"
        IMPORTED = "imported"
        DRAFT = "draft"
        SUBMITTED = "submitted"
        RETURNED = "returned"
        APPROVED = "approved"
        PUBLISHED = "published"

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="schedules")
    name = models.CharField(max_length=NAME_LENGTH)
    state = models.CharField(max_length=10, choices=State)
    version = models.PositiveIntegerField(null=True, editable=False)  # of a published schedule, from 1
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="schedules")
    placements = models.TextField()
    start = models.TextField()  # the placements that it was made from: the "before" of its summary
    valid = models.BooleanField()
    penalty = models.BigIntegerField()
    professor_penalties = models.JSONField(null=True, editable=False)  # by name, once imported or published
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "version"], name="one_schedule_a_version")]

    def __str__(self) -> str:
        return self.name
