"""What a schedule needs while it is adjusted. The schedule's ``revision`` guards all of it."""

from django.db import models

from scheduler.models.base import CREDITS
from scheduler.models.runs import Run
from scheduler.models.schedules import Schedule, Snapshot


class Draft(models.Model):
    """Its pins are kept apart from the schedule's problem, where they would excuse broken rules."""

    schedule = models.OneToOneField(Schedule, models.CASCADE, primary_key=True, related_name="draft")
    source = models.ForeignKey(Schedule, models.SET_NULL, null=True, related_name="+")
    pins = models.TextField(default="[]")
    position = models.PositiveIntegerField(default=0)  # the number of the last step in effect; later ones are undone
    tolerance = models.DecimalField(null=True, **CREDITS)  # these two are set where its run overrode the term's
    allow_staff = models.BooleanField(null=True)
    reasons = models.JSONField(default=dict)  # for publishing with a broken rule, by the exception's key

    def __str__(self) -> str:
        return str(self.schedule)


class Step(models.Model):
    """One change to a draft, both ways. Only the rows that differ are kept."""

    class Kind(models.TextChoices):
        MOVE = "move"
        PIN = "pin"
        SOLVE = "solve"
        UPDATE = "update"
        OFFER = "offer"  # sections were cancelled, reinstated or added, in the records too

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="steps")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind)
    label = models.TextField()
    rows_before = models.TextField()
    rows_after = models.TextField()
    pins_before = models.TextField()
    pins_after = models.TextField()
    snapshot_before = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    snapshot_after = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["draft", "number"], name="one_step_a_number")]

    def __str__(self) -> str:
        return self.label


class DraftRun(models.Model):
    """A run of a draft's unpinned rest. It keeps the problem without the pins, for any draft made from its result."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="+")
    awaited_by = models.OneToOneField(Draft, models.SET_NULL, null=True, related_name="+")  # until used or dismissed
    revision = models.PositiveIntegerField()  # of the draft, when the run started
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    pins = models.TextField()

    def __str__(self) -> str:
        return str(self.run)
