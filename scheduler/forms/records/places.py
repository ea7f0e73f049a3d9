"""Where and when a class can be held: rooms, time slots and blocked times."""

from typing import Any

from django.urls import reverse

from scheduler.domain.records.slots import suggest_credits
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import MeetingsField
from scheduler.forms.records.pickers import TagsField, offer_features
from scheduler.models import BlockedTime, Room, Slot
from solver import Meetings
from termfiles.section_values import read_busy_times

SLOT_HELP = "As you would write it: MWF 10:10-11, TuTh 1-2:15pm or M 9-9:50; W 2-3:40pm."


class RoomForm(RecordForm):
    features = TagsField("Features", "Such as a projector or lab benches. A course can ask for them.")

    class Meta(RecordForm.Meta):
        model = Room
        fields = ["name", "seats", "features"]
        help_texts = {"name": "Spell it as other departments do, so that a shared room is never double-booked."}

    def set_up(self) -> None:
        offer_features(self.fields["features"], self.instance.plan)


class SlotForm(RecordForm):
    meetings = MeetingsField(help_text=SLOT_HELP)

    class Meta(RecordForm.Meta):
        model = Slot
        fields = ["meetings", "credits", "active"]
        labels = {"active": "In use"}
        help_texts = {
            "credits": "Courses with these credits can use the slot. Blank takes the suggestion.",
            "active": "Untick to retire it: runs don't use it, and it isn't rolled forward.",
        }

    def set_up(self) -> None:
        self.fields["credits"].required = False
        self.fields["meetings"].widget.attrs["data-suggest"] = reverse("slot_suggestion", args=[self.instance.plan_id])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("meetings") and data.get("credits", 0) is None:
            data["credits"] = suggest_credits(self.instance.plan, Meetings.parse(data["meetings"]))
        return data


class BlockedTimeForm(RecordForm):
    meetings = MeetingsField(read_busy_times, help_text="Such as W 3-4:30pm, or just Friday for the whole day.")

    class Meta(RecordForm.Meta):
        model = BlockedTime
        fields = ["name", "meetings"]
        help_texts = {"name": "Such as Department meeting."}
