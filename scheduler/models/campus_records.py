"""A term's rooms, standard slots and people, known once to the whole campus.

A department's own row that is ``joined_to`` one of these holds a copy of its ``SHARED`` fields, and follows it.
"""

from django.db import models

from scheduler.models.base import CREDITS, NAME_LENGTH, Revised, validate_meetings
from scheduler.models.campus import Department, Term


class Shared(Revised):
    as_imported = models.JSONField(default=dict, blank=True, editable=False)  # a value that differs was entered by hand
    rolled_from = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, editable=False, related_name="+")

    class Meta:
        abstract = True


class CampusRoom(Shared):
    """The departments that may use it are those with a joined row. Its owner has first claim on it."""

    SHARED = ("name", "seats", "features")

    term = models.ForeignKey(Term, models.CASCADE, related_name="campus_rooms")
    name = models.CharField(max_length=NAME_LENGTH)
    seats = models.PositiveIntegerField()
    features = models.JSONField(default=list, blank=True)
    owner = models.ForeignKey(Department, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["term", "name"], name="one_campus_room_a_name")]

    def __str__(self) -> str:
        return self.name


class CampusSlot(Shared):
    SHARED = ("meetings", "credits", "active")

    term = models.ForeignKey(Term, models.CASCADE, related_name="campus_slots")
    meetings = models.TextField(validators=[validate_meetings])
    credits = models.DecimalField(**CREDITS)
    active = models.BooleanField(default=True)

    class Meta:
        verbose_name = "standard slot"
        ordering = ["credits", "meetings"]
        constraints = [models.UniqueConstraint(fields=["term", "meetings", "credits"], name="one_campus_slot_a_time")]

    def __str__(self) -> str:
        return self.meetings


class Person(Shared):
    """Their load is split between departments: the target of each joined professor is that department's share."""

    SHARED = ("name", "campus_id", "email")

    term = models.ForeignKey(Term, models.CASCADE, related_name="people")
    name = models.CharField(max_length=NAME_LENGTH)
    campus_id = models.CharField("campus ID", max_length=64, blank=True)
    email = models.EmailField(blank=True)

    class Meta:
        verbose_name_plural = "people"
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["term", "name"], name="one_person_a_name")]

    def __str__(self) -> str:
        return self.name


CampusRecord = CampusRoom | CampusSlot | Person
