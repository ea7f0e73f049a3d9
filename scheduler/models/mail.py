"""The outbox. Use it through ``scheduler.domain.mail``."""

from django.db import models
from django.db.models.functions import Now

from scheduler.models.campus import Plan


class Letter(models.Model):
    """One message to one address. Times are by the database's clock, which all workers share."""

    class State(models.TextChoices):
        WAITING = "waiting"
        SENDING = "sending"
        SENT = "sent"
        FAILED = "failed"

    plan = models.ForeignKey(Plan, models.CASCADE, null=True, related_name="letters")  # none for the campus's
    topic = models.CharField(max_length=64)  # what it is about, by which the page that sent it finds it again
    to = models.TextField()
    reply_to = models.TextField(blank=True)
    subject = models.TextField()
    body = models.TextField()
    state = models.CharField(max_length=7, choices=State, default=State.WAITING, db_index=True)
    tries = models.PositiveSmallIntegerField(default=0)
    failure = models.TextField(blank=True)  # of the last try, as a sentence for staff
    posted_at = models.DateTimeField(db_default=Now())
    tried_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"the letter to {self.to}"
