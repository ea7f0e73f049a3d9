"""That a plan, or a whole term, was rolled forward into another, with the report of it."""

from django.db import models

from scheduler.models.campus import Plan, Term


class RollForward(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="roll_forwards")
    source = models.ForeignKey(Plan, models.SET_NULL, null=True, related_name="rolled_into")
    source_name = models.TextField()
    copied = models.JSONField(default=dict)  # how many, by the plural name of each kind
    skipped = models.JSONField(default=list)  # [why, what]
    notes = models.JSONField(default=list)  # [what to know, the record it concerns or ""]
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "source"], name="one_roll_from_a_plan")]

    def __str__(self) -> str:
        return f"{self.source_name} rolled forward to {self.plan}"


class CampusRoll(models.Model):
    """Its report is of what the campus owns. Each department's is its ``RollForward``."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="campus_rolls")
    source = models.ForeignKey(Term, models.SET_NULL, null=True, related_name="+")
    source_name = models.TextField()
    copied = models.JSONField(default=dict)
    notes = models.JSONField(default=list)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["term", "source"], name="one_roll_from_a_term")]

    def __str__(self) -> str:
        return f"{self.source_name} rolled forward to {self.term}"
