"""What the registrar asks of a term's departments: its rules and its deadlines."""

from django.db import models

from scheduler.models.base import Revised
from scheduler.models.campus import Department, Term
from scheduler.models.campus_records import CampusRoom, Person
from scheduler.models.catalogue import Course
from scheduler.models.rules import BaseMention, BaseRule


class CampusRule(BaseRule):
    """It has one more list, its departments. None is every department."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="campus_rules")


class CampusMention(BaseMention):
    rule = models.ForeignKey(CampusRule, models.CASCADE, related_name="mentions")
    person = models.ForeignKey(Person, models.SET_NULL, null=True, related_name="+")
    course = models.ForeignKey(Course, models.SET_NULL, null=True, related_name="+")
    room = models.ForeignKey(CampusRoom, models.SET_NULL, null=True, related_name="+")
    department = models.ForeignKey(Department, models.SET_NULL, null=True, related_name="+")


class Deadlines(Revised):
    """Each is the last day, which ends in the term's time zone."""

    STAGES = ("wishes", "draft", "submission", "publishing")

    term = models.OneToOneField(Term, models.CASCADE, related_name="deadlines")
    wishes = models.DateField(null=True, blank=True)
    draft = models.DateField(null=True, blank=True)
    submission = models.DateField(null=True, blank=True)
    publishing = models.DateField(null=True, blank=True)

    class Meta:
        verbose_name_plural = "deadlines"

    def __str__(self) -> str:
        return f"the deadlines of {self.term}"
