"""A professor's private calendar address."""

from django.db import models

from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import Plan
from scheduler.models.catalogue import Professor


class CalendarFeed(models.Model):
    """The token is kept as it is, so that staff can copy the address again. Revoking deletes the row."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="calendar_feeds")
    professor = models.OneToOneField(Professor, models.CASCADE, related_name="calendar_feed")
    name = models.CharField(max_length=NAME_LENGTH)  # as it was, for a version published before they were renamed
    token = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return f"the calendar feed of {self.professor}"
