"""A schedule's way from draft to published, and from there to the public."""

from django.db import models

from scheduler.models.campus import Term
from scheduler.models.schedules import Schedule


class Transition(models.Model):
    """The schedule reached ``state``. Plain text, so that it still reads after its author is gone."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="transitions")
    state = models.CharField(max_length=10, choices=Schedule.State)
    who = models.TextField()
    comment = models.TextField(blank=True)
    exceptions = models.JSONField(default=list)  # [broken rule, reason], frozen on publishing
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.get_state_display()} by {self.who}"


class PublicTimetable(models.Model):
    """While a term has one, anyone may read its published classes."""

    term = models.OneToOneField(Term, models.CASCADE, primary_key=True, related_name="public_timetable")

    def __str__(self) -> str:
        return f"the public timetable of {self.term}"
