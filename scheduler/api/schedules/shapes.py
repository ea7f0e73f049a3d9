"""Schedules as JSON."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from scheduler import access
from scheduler.access import Action
from scheduler.models import Schedule
from solver.rules.wording import describe


class ScheduleSerializer(serializers.ModelSerializer[Schedule]):
    penalty = serializers.SerializerMethodField(help_text="Null for a viewer.")

    class Meta:
        model = Schedule
        fields = ["id", "plan", "name", "state", "version", "valid", "penalty", "created_at", "revision"]

    def get_penalty(self, schedule: Schedule) -> int | None:
        return schedule.penalty if access.can(self.context["request"].user, Action.VIEW, schedule) else None


class PlacementSerializer(serializers.Serializer[Any]):
    professors = serializers.ListField(child=serializers.CharField(), help_text="Empty when undecided.")
    meetings = serializers.CharField(allow_null=True, help_text="Such as MWF 10:10-11:00, or none if untimed.")
    room = serializers.CharField(allow_null=True)


class _SectionNameSerializer(serializers.Serializer[Any]):
    course = serializers.CharField(source="key.course")
    section = serializers.CharField(source="key.label")


class PlacedSectionSerializer(_SectionNameSerializer):
    placement = PlacementSerializer()


class DifferenceSerializer(_SectionNameSerializer):
    before = PlacementSerializer(allow_null=True, help_text="Null for a section that was added.")
    after = PlacementSerializer(allow_null=True, help_text="Null for a section that was removed.")


@extend_schema_field(str)
class _Sentence(serializers.ReadOnlyField):
    def to_representation(self, value: Any) -> str:
        return describe(value)


class SharesSerializer(serializers.Serializer[Any]):
    """How many meet at each level. Those with no preference are left out."""

    highest = serializers.IntegerField()
    normal = serializers.IntegerField()
    least = serializers.IntegerField()
    unavailable = serializers.IntegerField()


class RuleCostSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField()
    title = serializers.CharField()
    hard = serializers.BooleanField()
    penalty = serializers.IntegerField()
    violations = serializers.ListField(child=_Sentence())


class SummarySerializer(serializers.Serializer[Any]):
    valid = serializers.BooleanField()
    penalty = serializers.IntegerField()
    penalty_before = serializers.IntegerField(allow_null=True)
    courses = SharesSerializer()
    courses_before = SharesSerializer(allow_null=True)
    professors = SharesSerializer()
    professors_before = SharesSerializer(allow_null=True)
    rules = RuleCostSerializer(many=True)
    hiring_need = serializers.FloatField(help_text="The credits left to Staff.")


class ExceptionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField()
    reason = serializers.CharField(help_text="Publishing needs one for each exception.")


class StepSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        required=False, min_value=1, max_value=2**31 - 1, help_text="Refused as stale if the schedule has changed."
    )


class ReturnSerializer(StepSerializer):
    comment = serializers.CharField()


class ForwardSerializer(StepSerializer):
    comment = serializers.CharField(required=False, allow_blank=True)
    reasons = serializers.DictField(child=serializers.CharField(), required=False, help_text="By an exception's key.")
