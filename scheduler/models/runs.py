"""Runs. These rows are the queue and the only record of progress: the broker merely wakes workers."""

from django.conf import settings
from django.db import models

import solver
from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import Plan
from scheduler.models.schedules import Schedule, Snapshot


class Aim(models.TextChoices):
    """What a timetable can be best for, other than its penalty."""

    CHANGES = "changes", "Fewest changes"
    PROFESSORS = "professors", "Best for professors"
    STUDENTS = "students", "Best for students"


class Run(models.Model):
    """Keeps its own input, start and options, so that nothing edited later can change it."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        FINISHED = "finished"
        STOPPED = "stopped"  # by a user; it has a schedule if it had found one
        INTERRUPTED = "interrupted"  # by a fault, with its best so far as its schedule
        FAILED = "failed"  # with no schedule

    ACTIVE = (State.QUEUED, State.RUNNING)

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField()  # within the plan, from 1
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="runs")
    from_records = models.BooleanField()  # or from a problem that the caller made, such as a draft's
    start = models.TextField()
    start_name = models.CharField(max_length=NAME_LENGTH)
    keep = models.CharField(max_length=10, choices=[(each.value, each.value) for each in solver.Keep])
    algorithm = models.CharField(max_length=10, choices=[(each.value, each.value) for each in solver.Algorithm])
    time_limit = models.FloatField()
    seed = models.BigIntegerField()
    workers = models.PositiveSmallIntegerField()
    offer_alternatives = models.BooleanField(default=False)

    state = models.CharField(max_length=11, choices=State, default=State.QUEUED, db_index=True)
    stop_requested = models.BooleanField(default=False)
    started_at = models.DateTimeField(null=True)
    ended_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)  # what happened, where it was not the usual

    schedule = models.OneToOneField(Schedule, models.SET_NULL, null=True, related_name="run")
    status = models.CharField(max_length=10, blank=True, choices=[(each.value, each.value) for each in solver.Status])
    lower_bound = models.BigIntegerField(null=True)
    seconds = models.FloatField(default=0)
    reasons = models.JSONField(default=list)  # each a ``solver.result.Reason``
    warnings = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "number"], name="one_run_a_number")]

    def __str__(self) -> str:
        return f"Run {self.number}"

    @property
    def is_active(self) -> bool:
        return self.state in self.ACTIVE


class Search(models.Model):
    """One worker's part in a run."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        FINISHED = "finished"
        WITHDRAWN = "withdrawn"  # the run had no more need of it
        CLOSED = "closed"  # its worker was shut down
        LOST = "lost"  # its worker fell silent
        FAILED = "failed"

    run = models.ForeignKey(Run, models.CASCADE, related_name="searches")
    aim = models.CharField(max_length=10, blank=True, choices=Aim)  # blank in a search for the run's own result
    seed = models.BigIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    heard_at = models.DateTimeField(null=True)
    stage = models.CharField(max_length=10, blank=True)
    seconds = models.FloatField(default=0)  # on the run's clock, which a late search joins part way
    trail = models.JSONField(default=list)  # [seconds, penalty, valid] of its best as it improved
    best = models.TextField(blank=True)  # placements; cleared once the run has its schedule
    lower_bound = models.BigIntegerField(null=True)
    status = models.CharField(max_length=10, blank=True)
    reasons = models.JSONField(default=list)
    warnings = models.JSONField(default=list)

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "searches"

    def __str__(self) -> str:
        return f"Search with seed {self.seed}"


class Alternative(models.Model):
    """What a run found for one aim. It has a schedule if one was offered, until that is deleted."""

    class Finding(models.TextChoices):
        OFFERED = "offered"
        NO_BETTER = "no_better"
        TOO_ALIKE = "too_alike"
        TOO_COSTLY = "too_costly"
        NO_START = "no_start"
        NOT_REACHED = "not_reached"

    run = models.ForeignKey(Run, models.CASCADE, related_name="alternatives")
    aim = models.CharField(max_length=10, choices=Aim)
    finding = models.CharField(max_length=11, choices=Finding)
    schedule = models.OneToOneField(Schedule, models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["run", "aim"], name="one_alternative_an_aim")]

    def __str__(self) -> str:
        return self.get_aim_display()


class Worker(models.Model):
    """A Celery worker or a built-in runner that has lately said that it is alive."""

    name = models.CharField(primary_key=True, max_length=255)
    heard_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
