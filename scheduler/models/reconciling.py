"""Campus runs. As with a department's, the row is the queue and the only record of progress."""

from django.conf import settings
from django.db import models

from scheduler.models.campus import Plan, Term
from scheduler.models.schedules import Schedule, Snapshot


class CampusRun(models.Model):
    """Read its texts, and its parts', through ``scheduler.domain.reconciling.stored``."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        PROPOSED = "proposed"
        PUBLISHED = "published"
        REPLACED = "replaced"  # by a later run, before it was published
        STOPPED = "stopped"  # by a user, before it had anything to propose
        FAILED = "failed"

    ACTIVE = (State.QUEUED, State.RUNNING)

    term = models.ForeignKey(Term, models.CASCADE, related_name="campus_runs")
    number = models.PositiveIntegerField()  # within the term, from 1
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    change_professors = models.BooleanField()
    time_limit = models.FloatField()
    ground = models.TextField()  # what holds for all departments
    left_out = models.JSONField(default=dict)  # by a plan's key, why its submitted schedule could not be taken

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    stop_requested = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)  # only the worker that made the last may write
    heard_at = models.DateTimeField()  # from its worker, or when it joined the queue
    ended_at = models.DateTimeField(null=True)
    seconds = models.FloatField(default=0)
    settling = models.BooleanField(default=True)  # or else looking for fewer changes
    change_count = models.PositiveIntegerField(default=0)
    note = models.TextField(blank=True)  # what happened, where it was not the usual

    clashes_at_first = models.PositiveIntegerField(default=0)
    remaining = models.TextField(default="[]")  # the hard rules that stay broken, and have no reason yet

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["term", "number"], name="one_campus_run_a_number")]

    def __str__(self) -> str:
        return f"Campus run {self.number}"

    @property
    def is_active(self) -> bool:
        return self.state in self.ACTIVE


class CampusPart(models.Model):
    """One department's frozen input to a campus run, and the changes that the run proposes for it."""

    run = models.ForeignKey(CampusRun, models.CASCADE, related_name="parts")
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    schedule = models.ForeignKey(Schedule, models.SET_NULL, null=True, related_name="+")
    fixed = models.BooleanField()  # a published version, which the others work around
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    placements = models.TextField()
    particulars = models.TextField()

    changes = models.TextField(default="[]")
    rooms_changed = models.PositiveIntegerField(default=0)  # a class counts once, under the gravest of its changes
    times_changed = models.PositiveIntegerField(default=0)
    professors_changed = models.PositiveIntegerField(default=0)
    penalty_before = models.BigIntegerField(null=True)
    penalty_after = models.BigIntegerField(null=True)

    class Meta:
        verbose_name = "proposal"
        constraints = [models.UniqueConstraint(fields=["run", "plan"], name="one_part_a_plan")]

    def __str__(self) -> str:
        return f"{self.plan} in {self.run}"

    @property
    def change_count(self) -> int:
        return self.rooms_changed + self.times_changed + self.professors_changed
