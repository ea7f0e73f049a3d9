"""A course, and a group of courses to keep apart."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.records.groups import MOST_SECTIONS, add_sections
from scheduler.forms.records.base import LevelsForm, RecordForm
from scheduler.forms.records.fields import read_typed
from scheduler.forms.records.pickers import TagsField, offer_features, offer_professors, offer_term_courses, pick_many
from scheduler.models import Course, Plan
from scheduler.templatetags.common import when
from solver.problem import DAY_PARTS
from termfiles.section_values import read_slot_time


class CourseForm(LevelsForm):
    section_count = forms.IntegerField(
        label="Number of sections", initial=1, min_value=0, max_value=MOST_SECTIONS, required=False
    )
    professors = pick_many("Who can teach it")
    incompatible = pick_many(
        "Incompatible with",
        "No section may overlap any section of these. Choose this course itself to keep its own sections apart. "
        "Another department's course counts once its schedule is published.",
    )
    take_together = pick_many(
        "Taken together with", "With each of these, at least one pair of sections must not overlap."
    )
    room_features = TagsField("Room features needed", "It only gets rooms that have them all.")
    time_slots = TagsField(
        "Its own time slots",
        "Leave empty to use every slot with its credits. For a long lab, type times such as Tu 2-4:50pm.",
    )

    class Meta(RecordForm.Meta):
        model = Course
        fields = ["name", "title", "credits", "department", *DAY_PARTS, "room_features", "time_slots"]
        labels = {"name": "Course"}
        help_texts = {"name": "Subject and number, such as MATH 140.", "department": "If not this one."}

    def set_up(self) -> None:
        super().set_up()
        plan, fields = self.instance.plan, self.fields
        if self.instance.pk:
            del fields["section_count"]
        offer_professors(fields["professors"], plan)
        offer_features(fields["room_features"], plan)
        for name in ("incompatible", "take_together"):
            offer_term_courses(fields[name], plan, self.initial[name])
        times = [*self.initial["time_slots"], *plan.slots.filter(active=True).values_list("meetings", flat=True)]
        fields["time_slots"].choices = [(text, when(text)) for text in times]  # type: ignore[attr-defined]

    def clean_time_slots(self) -> list[str]:
        return [str(read_typed(read_slot_time, text)) for text in self.cleaned_data["time_slots"] if text.strip()]

    @transaction.atomic
    def store(self, user: User | str) -> None:
        super().store(user)
        add_sections(user, self.instance, self.cleaned_data.get("section_count") or 0)


class GroupForm(forms.Form):
    courses = pick_many("Courses that must not overlap", "Such as all that second-year majors take.", required=True)

    def __init__(self, plan: Plan, *args: Any) -> None:
        super().__init__(*args)
        offer_term_courses(self.fields["courses"], plan)
