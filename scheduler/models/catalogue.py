"""The records of a plan: what a term folder holds."""

from decimal import Decimal
from typing import Any

from django.db import models

import solver
from scheduler.models.base import CREDITS, NAME_LENGTH, Revised, WithLevels, validate_meetings
from scheduler.models.campus import Plan
from scheduler.models.campus_records import CampusRoom, CampusSlot, Person

_JOINED: dict[str, Any] = {"null": True, "blank": True, "editable": False, "related_name": "joined"}


class Professor(WithLevels, Revised):
    """``scheduler.domain.sharing`` says when rows in two plans are one person, or one room."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="professors")
    joined_to = models.ForeignKey(Person, models.SET_NULL, **_JOINED)
    name = models.CharField(max_length=NAME_LENGTH)
    campus_id = models.CharField("campus ID", max_length=64, blank=True)
    email = models.EmailField(blank=True)
    department = models.CharField("home department", max_length=NAME_LENGTH, blank=True)
    active = models.BooleanField(default=True)  # someone who has left is neither scheduled nor rolled forward
    credit_target = models.DecimalField(**CREDITS)
    release_credits = models.DecimalField(default=Decimal(0), **CREDITS)
    tolerance = models.DecimalField(null=True, blank=True, **CREDITS)
    adjunct = models.BooleanField(default=False)
    unavailable = models.TextField(blank=True, validators=[validate_meetings])
    # Of what is unavailable, that which they gave through their link and staff have yet to decide on.
    claimed = models.JSONField("claims to decide", default=list, blank=True, editable=False)
    extra_weight = models.BooleanField(default=False, editable=False)  # from the chair, for this term alone
    prefers: "models.ManyToManyField[Course, Any]" = models.ManyToManyField(
        "Course", blank=True, related_name="preferred_by"
    )
    avoids: "models.ManyToManyField[Course, Any]" = models.ManyToManyField(
        "Course", blank=True, related_name="avoided_by"
    )

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["plan", "name"], name="one_professor_a_name")]

    def __str__(self) -> str:
        return self.name


class Course(WithLevels, Revised):
    """``incompatible`` and ``take_together`` may name another department's course in the same term."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="courses")
    name = models.CharField(max_length=NAME_LENGTH)
    title = models.CharField(max_length=NAME_LENGTH, blank=True)
    department = models.CharField(max_length=NAME_LENGTH, blank=True)
    credits = models.DecimalField(**CREDITS)
    professors = models.ManyToManyField(Professor, blank=True, related_name="courses")
    incompatible = models.ManyToManyField("self", blank=True)
    take_together = models.ManyToManyField("self", blank=True)
    room_features = models.JSONField(default=list, blank=True)
    time_slots = models.JSONField(default=list, blank=True)  # meetings, as text

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["plan", "name"], name="one_course_a_name")]

    def __str__(self) -> str:
        return self.name


class OutsideLink(models.Model):
    """Says that ``course``'s department asked for its link with another's. A link without one is either's to remove."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    other = models.ForeignKey(Course, models.CASCADE, related_name="+")
    relation = models.CharField(max_length=20)  # the field of a course that holds the link

    def __str__(self) -> str:
        return f"{self.course} and {self.other}"


class Slot(Revised):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="slots")
    joined_to = models.ForeignKey(CampusSlot, models.SET_NULL, **_JOINED)
    meetings = models.TextField(validators=[validate_meetings])
    credits = models.DecimalField(**CREDITS)
    active = models.BooleanField(default=True)  # a retired slot is neither used nor rolled forward

    class Meta:
        verbose_name = "time slot"
        ordering = ["credits", "meetings"]
        constraints = [models.UniqueConstraint(fields=["plan", "meetings", "credits"], name="one_slot_a_time")]

    def __str__(self) -> str:
        return self.meetings


class Room(Revised):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="rooms")
    joined_to = models.ForeignKey(CampusRoom, models.SET_NULL, **_JOINED)
    name = models.CharField(max_length=NAME_LENGTH)
    seats = models.PositiveIntegerField()
    features = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["plan", "name"], name="one_room_a_name")]

    def __str__(self) -> str:
        return self.name


class BlockedTime(Revised):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="blocked_times")
    name = models.CharField(max_length=NAME_LENGTH)
    meetings = models.TextField(validators=[validate_meetings])

    class Meta:
        ordering = ["name", "meetings"]

    def __str__(self) -> str:
        return self.name


class Section(Revised):
    """Its professors, meetings and room are the term's own start. Blank meetings are undecided; ``none`` is untimed."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="sections")
    course = models.ForeignKey(Course, models.CASCADE, related_name="sections")
    label = models.CharField("section", max_length=NAME_LENGTH)
    professors = models.ManyToManyField(Professor, through="Teaching", blank=True, related_name="sections")
    staff = models.BooleanField(default=False)  # starts as Staff, when it has no professors
    meetings = models.TextField(blank=True, validators=[validate_meetings])
    room = models.ForeignKey(Room, models.SET_NULL, null=True, blank=True, related_name="sections")
    no_room = models.BooleanField("needs no room", default=False)
    pin_professor = models.BooleanField(default=False)
    pin_time = models.BooleanField(default=False)
    pin_room = models.BooleanField(default=False)
    load = models.DecimalField(null=True, blank=True, **CREDITS)
    enrollment = models.PositiveIntegerField(default=0)
    starts_on = models.DateField("first day", null=True, blank=True)
    ends_on = models.DateField("last day", null=True, blank=True)
    cross_listed_with = models.ForeignKey(
        "self", models.SET_NULL, null=True, blank=True, related_name="also_listed_as"
    )  # the section that supplies the class's load, qualifications and preferences
    part_of = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="parts")
    crn = models.CharField("CRN", max_length=NAME_LENGTH, blank=True)
    kind = models.CharField("meeting type", max_length=NAME_LENGTH, blank=True)
    cancelled = models.BooleanField(default=False)

    class Meta:
        ordering = ["course__name", "label"]
        constraints = [models.UniqueConstraint(fields=["course", "label"], name="one_section_a_label")]

    def __str__(self) -> str:
        return str(self.key)

    @property
    def key(self) -> solver.SectionKey:
        return solver.SectionKey(self.course.name, self.label)

    @property
    def is_called_off(self) -> bool:
        return self.cancelled or bool(self.part_of and self.part_of.cancelled)


class Teaching(models.Model):
    """One professor of a section. Several are a fixed team, in the order of their rows."""

    section = models.ForeignKey(Section, models.CASCADE, related_name="teachings")
    professor = models.ForeignKey(Professor, models.CASCADE, related_name="teachings")
    share = models.DecimalField(null=True, blank=True, **CREDITS)  # percent; blank for an equal split

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["section", "professor"], name="one_place_in_a_team")]

    def __str__(self) -> str:
        return f"{self.professor} teaches {self.section}"
