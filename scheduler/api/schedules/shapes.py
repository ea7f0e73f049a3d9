"""Schedules as JSON."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from scheduler import access
from scheduler.access import Action
from scheduler.api.schedules.scorecards import ShapeSerializer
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
    room = serializers.CharField(allow_null=True, help_text="A name, or none if it needs no room.")


class _SectionNameSerializer(serializers.Serializer[Any]):
    course = serializers.CharField(source="key.course")
    section = serializers.CharField(source="key.label")


class PlacedSectionSerializer(_SectionNameSerializer):
    placement = PlacementSerializer()
    part_of = serializers.CharField(allow_null=True, help_text="For a lab or other part, such as CHEM 110/01.")
    crn = serializers.CharField()
    kind = serializers.CharField(help_text="The registrar's meeting type.")


class DifferenceSerializer(_SectionNameSerializer):
    before = PlacementSerializer(allow_null=True, help_text="Null for a section that was added.")
    after = PlacementSerializer(allow_null=True, help_text="Null for a section that was removed or cancelled.")
    what_changed = serializers.ListField(
        source="what",
        child=serializers.CharField(),
        help_text="One of added, cancelled, reinstated and removed, or any of professor, time and room.",
    )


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


_RULE = "A built-in rule's key, or the kind of one of the department's own."
_ROW = "For one of the department's own rules, its index in rule_counts and own_rules."


class ViolationSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField(help_text=_RULE)
    row = serializers.IntegerField(allow_null=True, help_text=_ROW)
    hard = serializers.BooleanField()
    count = serializers.IntegerField()
    points = serializers.IntegerField()
    sections = serializers.ListField(child=serializers.CharField(), help_text="Such as MATH 140/001.")
    professor = serializers.CharField()
    room = serializers.CharField()
    text = _Sentence(source="*")


class RuleCostSerializer(serializers.Serializer[Any]):
    rule = serializers.CharField(source="source.key", help_text=_RULE)
    row = serializers.IntegerField(source="source.row", allow_null=True, help_text=_ROW)
    title = serializers.CharField()
    note = serializers.CharField()
    campus = serializers.BooleanField(source="stated.campus", default=False, help_text="It is campus policy.")
    hard = serializers.BooleanField()
    count = serializers.IntegerField()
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
    rules = RuleCostSerializer(many=True, help_text="Those that it or its start breaks.")
    own_rules = RuleCostSerializer(many=True, source="stated", help_text="As they stood when it was made.")
    rule_counts = serializers.ListField(child=serializers.IntegerField(), help_text="The count of each of own_rules.")
    violations = ViolationSerializer(many=True)
    exceptions = ViolationSerializer(many=True, help_text="Hard violations wholly among pinned values.")
    shape = ShapeSerializer()
    hiring_need = serializers.FloatField(help_text="The credits left to Staff.")


class ExceptionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField()
    reason = serializers.CharField(help_text="Publishing needs one for each exception.")
    rule = serializers.CharField(source="violation.rule", help_text=_RULE)
    row = serializers.IntegerField(
        source="violation.row", allow_null=True, help_text="From 0, among the rules in force."
    )
    hard = serializers.BooleanField(source="violation.hard")
    points = serializers.IntegerField(source="violation.points")


class StepSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        required=False, min_value=1, max_value=2**31 - 1, help_text="Refused as stale if the schedule has changed."
    )


class ReturnSerializer(StepSerializer):
    comment = serializers.CharField()


class ForwardSerializer(StepSerializer):
    comment = serializers.CharField(required=False, allow_blank=True)
    reasons = serializers.DictField(child=serializers.CharField(), required=False, help_text="By an exception's key.")
