"""A department's own rules. Read them through ``scheduler.domain.rules.reading``."""

from django.db import models

from scheduler.models.base import Revised, validate_meetings
from scheduler.models.campus import Plan
from scheduler.models.catalogue import Course, Professor, Room, Section, Slot


class BaseRule(Revised):
    """A ``solver.Rule`` of any kind, whose lists are its mentions. A department or the campus owns it."""

    kind = models.CharField(max_length=64)
    when = models.TextField("hours", blank=True, validators=[validate_meetings])
    number = models.PositiveIntegerField(null=True, blank=True)
    share = models.DecimalField(max_digits=9, decimal_places=6, null=True, blank=True)
    weight = models.PositiveIntegerField("importance", null=True, blank=True)  # blank is a must
    note = models.TextField(blank=True)
    active = models.BooleanField("switched on", default=True)

    class Meta:
        abstract = True
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Rule {self.pk}"


class Rule(BaseRule):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="rules")
    # A professor's own wish. Any other rule is the staff's.
    wished_by = models.ForeignKey(Professor, models.CASCADE, null=True, blank=True, related_name="wishes")
    rank = models.PositiveSmallIntegerField(null=True, blank=True)


class BaseMention(models.Model):
    """One item of one of a rule's lists. It outlives its record, so that the list is never taken for a blank one."""

    part = models.CharField(max_length=20)  # the field of ``solver.Rule`` that lists it
    text = models.TextField()  # for a record, the name that it was last known by
    literal = models.BooleanField(
        default=False
    )  # it stands for no record: everyone, Staff, a prefix, a feature, a time

    class Meta:
        abstract = True
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Mention(BaseMention):
    rule = models.ForeignKey(Rule, models.CASCADE, related_name="mentions")
    professor = models.ForeignKey(Professor, models.SET_NULL, null=True, related_name="+")
    course = models.ForeignKey(Course, models.SET_NULL, null=True, related_name="+")
    section = models.ForeignKey(Section, models.SET_NULL, null=True, related_name="+")
    room = models.ForeignKey(Room, models.SET_NULL, null=True, related_name="+")
    slot = models.ForeignKey(Slot, models.SET_NULL, null=True, related_name="+")
