"""A section."""

from decimal import Decimal
from typing import Any

from django import forms

from scheduler.domain.grids.cells import as_typed
from scheduler.domain.records import Member
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import MeetingsField
from scheduler.forms.records.pickers import offer, offer_courses, offer_professors, offer_sections, pick_many, pick_one
from scheduler.models import Professor, Section
from scheduler.templatetags.common import number
from solver import UNTIMED
from termfiles.section_values import read_section_time
from termfiles.values import read_number


class SectionForm(RecordForm):
    """Each member of a team has a share, sent as ``share-ID``."""

    course = pick_one("Course")
    team = pick_many("Professor", "Two or more make a team, which a run never changes.")
    meetings = MeetingsField(read_section_time, required=False)
    untimed = forms.BooleanField(label="No meeting time (online or arranged)", required=False)
    room = pick_one("Room", blank="Not set")
    cross_listed_with = pick_one(
        "Cross-listed with",
        blank="No other section",
        help_text="One class under two names, or a lecture that sections share: it has one professor, time and room. "
        "The section chosen here supplies its load, who can teach it and its preferences.",
    )
    part_of = pick_one(
        "Lab, recitation or other part of",
        blank="No section: it stands alone",
        help_text="The same students attend, so the two never overlap. A part has its own professor, time and room, "
        "and its own course, such as CHEM 110 lab.",
    )

    class Meta(RecordForm.Meta):
        model = Section
        fields = [
            *("course", "label", "staff", "meetings", "room", "no_room", "pin_professor", "pin_time", "pin_room"),
            *("load", "enrollment", "starts_on", "ends_on", "cross_listed_with", "part_of", "crn", "kind", "cancelled"),
        ]
        labels = {
            "staff": "Left to Staff for now",
            "no_room": "Needs no room (live online, a clinic, an office)",
            "pin_professor": "Pin the professor",
            "pin_time": "Pin the time",
            "pin_room": "Pin the room",
            "cancelled": "Cancelled",
        }
        help_texts = {
            "label": "Blank takes the course's next label.",
            "load": "If not the course's credits.",
            "enrollment": "Seats needed.",
            "starts_on": "Only for part of the term.",
            "kind": "As the registrar writes it, such as LEC or LAB.",
            "cancelled": "It stays on record, but neither it nor its parts are scheduled.",
        }

    def set_up(self) -> None:
        plan, fields = self.instance.plan, self.fields
        fields["label"].required = fields["enrollment"].required = False
        fields["meetings"].widget.attrs["list"] = "slot-times"
        offer_courses(fields["course"], plan)
        offer_professors(fields["team"], plan)
        offer(fields["room"], plan.rooms.all(), lambda room: f"{room} ({room.seats} seats)")
        others = plan.sections.exclude(pk=self.instance.pk).select_related("course")
        offer_sections(fields["cross_listed_with"], others)
        offer_sections(fields["part_of"], others.filter(part_of=None))
        self._team: list[Member] = self.initial["team"]
        self.initial["team"] = [member.professor for member in self._team]
        if self.initial["meetings"] == str(UNTIMED):
            self.initial.update(meetings="", untimed=True)

    def slot_times(self) -> list[str]:
        times = self.instance.plan.slots.filter(active=True).values_list("meetings", flat=True)
        return [as_typed(text) for text in dict.fromkeys(times)]

    def parts(self) -> list[Section]:
        return list(self.instance.parts.select_related("course", "room")) if self.instance.pk else []

    def shares(self) -> list[tuple[Professor, str]]:
        """Each member, with their share as it was typed or stored."""
        if self.is_bound:
            people = [each for each in self.instance.plan.professors.all() if str(each.pk) in self["team"].data]
            return [(each, self.data.get(f"share-{each.pk}", "")) for each in people]
        return [(member.professor, number(member.share)) for member in self._team]

    def clean_team(self) -> list[Member]:
        people = self.cleaned_data["team"]
        return [Member(each, self._share(each.pk) if len(people) > 1 else None) for each in people]

    def _share(self, professor_id: int) -> Decimal | None:
        text = self.data.get(f"share-{professor_id}", "").strip(" %")
        try:
            return read_number(text) if text else None
        except ValueError as error:
            raise forms.ValidationError(f"The share {error}") from None

    def clean_enrollment(self) -> int:
        return self.cleaned_data["enrollment"] or 0

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data["untimed"] and data.get("meetings") not in (None, "", str(UNTIMED)):
            self.add_error("meetings", "It is marked as having no meeting time. Clear the time, or untick the box.")
        elif data["untimed"]:
            data["meetings"] = str(UNTIMED)
        return data
