"""Records as JSON. These check types alone: ``save_record`` checks the rest, as it does for the forms."""

from typing import Any

from django.db import models
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import Id
from scheduler.domain.records import Member
from scheduler.models import BlockedTime, Course, Department, Holiday, Plan, Professor, Room, Section, Slot, Term

LEVELS = ["morning", "afternoon", "evening", "levels_suggested"]


def texts(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), required=False, help_text=help_text)


class RecordSerializer(serializers.ModelSerializer[Any]):
    serializer_related_field = Id
    revision = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=2**31 - 1,
        help_text="Send the revision that you read, and the edit is refused as stale if the record has changed since.",
    )

    def build_standard_field(self, field_name: str, model_field: "models.Field[Any, Any]") -> Any:
        kind, options = super().build_standard_field(field_name, model_field)
        options.pop("validators", None)
        return kind, options

    def get_unique_together_validators(self) -> list[Any]:
        return []

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}


class DepartmentSerializer(RecordSerializer):
    class Meta:
        model = Department
        fields = ["id", "name", "revision"]


class TermSerializer(RecordSerializer):
    class Meta:
        model = Term
        fields = ["id", "name", "starts_on", "ends_on", "time_zone", "revision"]


class HolidaySerializer(RecordSerializer):
    class Meta:
        model = Holiday
        fields = ["id", "term", "name", "starts_on", "ends_on", "revision"]


@extend_schema_field({"type": "string", "pattern": r"^([01]?\d|2[0-3]):[0-5]\d$", "example": "17:00"})
class _TimeOfDay(serializers.TimeField):
    """OpenAPI's own format for a time needs a time zone."""

    format, input_formats = "%H:%M", ["%H:%M"]


class PlanSerializer(RecordSerializer):
    """One department's part of one term."""

    afternoon_starts = _TimeOfDay(required=False)
    evening_starts = _TimeOfDay(required=False)
    weights = serializers.DictField(
        child=serializers.IntegerField(min_value=0), required=False, help_text="By rule; others have their default."
    )

    class Meta:
        model = Plan
        fields = [
            *("id", "term", "department", "tolerance", "weights", "afternoon_starts", "evening_starts"),
            *("allow_staff", "max_at_once", "published", "revision"),
        ]


class ProfessorSerializer(RecordSerializer):
    courses = Id(queryset=Course.objects.all(), many=True, required=False, help_text="The courses they can teach.")

    class Meta:
        model = Professor
        fields = [
            *("id", "plan", "name", "campus_id", "email", "department", "active", "credit_target", "release_credits"),
            *("tolerance", "adjunct", *LEVELS, "unavailable", "courses", "prefers", "avoids", "joined_to", "revision"),
        ]


class _AnyDepartmentsCourse(Id):
    def get_queryset(self) -> "models.QuerySet[Course]":
        terms = access.permitted(self.context["request"].user, Action.EDIT, Plan).values("term")
        return Course.objects.filter(plan__term__in=terms)


class CourseSerializer(RecordSerializer):
    incompatible = _AnyDepartmentsCourse(queryset=Course.objects.all(), many=True, required=False)
    take_together = _AnyDepartmentsCourse(queryset=Course.objects.all(), many=True, required=False)
    room_features = texts("What its rooms must have.")
    time_slots = texts("The only meetings that it may use. When empty, the slots with its credits.")

    class Meta:
        model = Course
        fields = [
            *("id", "plan", "name", "title", "department", "credits", *LEVELS, "professors", "incompatible"),
            *("take_together", "room_features", "time_slots", "revision"),
        ]


class MemberSerializer(serializers.Serializer[Any]):
    professor = Id(queryset=Professor.objects.all())
    share = serializers.DecimalField(9, 5, required=False, allow_null=True, help_text="Percent of a team's load.")

    def validate(self, attrs: dict[str, Any]) -> Member:
        if "professor" not in attrs:  # a PATCH makes every field optional, nested ones too
            raise serializers.ValidationError({"professor": "This field is required."})
        return Member(**attrs)


class SectionSerializer(RecordSerializer):
    label = serializers.CharField(  # type: ignore[assignment]
        required=False, allow_blank=True, help_text="If blank, the course's next label."
    )
    team = MemberSerializer(source="teachings", many=True, required=False, help_text="One professor, or a fixed team.")
    parts = Id(many=True, read_only=True, help_text="Its labs, recitations and other parts.")

    class Meta:
        model = Section
        fields = [
            *("id", "plan", "course", "label", "team", "staff", "meetings", "room", "no_room", "pin_professor"),
            *("pin_time", "pin_room", "load", "enrollment", "starts_on", "ends_on", "cross_listed_with", "revision"),
            *("part_of", "parts", "crn", "kind", "cancelled"),
        ]
        extra_kwargs = {
            "meetings": {"help_text": "Such as MWF 10:10-11:00; none if untimed; blank if undecided."},
            "part_of": {"help_text": "For a lab or recitation, the section whose students attend it."},
            "cancelled": {"help_text": "It stays on record, and neither it nor its parts are scheduled."},
        }


class SlotSerializer(RecordSerializer):
    class Meta:
        model = Slot
        fields = ["id", "plan", "meetings", "credits", "active", "joined_to", "revision"]


class RoomSerializer(RecordSerializer):
    features = texts("Such as projector.")

    class Meta:
        model = Room
        fields = ["id", "plan", "name", "seats", "features", "joined_to", "revision"]


class BlockedTimeSerializer(RecordSerializer):
    class Meta:
        model = BlockedTime
        fields = ["id", "plan", "name", "meetings", "revision"]
