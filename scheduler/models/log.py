"""Who changed what, from what, and when."""

from django.conf import settings
from django.db import models

from scheduler.models.campus import Plan


class LogEntry(models.Model):
    """Plain text, so that an entry still reads after its subject or its author is gone."""

    plan = models.ForeignKey(Plan, models.SET_NULL, null=True, related_name="log")  # none for campus-wide changes
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    who = models.TextField()
    action = models.TextField()
    subject = models.TextField()
    changes = models.JSONField(default=list)  # [what, before, after]
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "log entries"

    def __str__(self) -> str:
        return f"{self.who} {self.action} {self.subject}"
