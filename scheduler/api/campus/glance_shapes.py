"""The term at a glance, as JSON."""

from typing import Any

from rest_framework import serializers

from scheduler.api.records.plans import RollForwardSerializer
from scheduler.domain.progress.reminding import LONGEST_NOTE
from scheduler.domain.progress.standing import State

Shape = serializers.Serializer[Any]


class DeadlinesSerializer(Shape):
    """Each is the last day, in the term's time zone. One that is left out is unchanged."""

    wishes = serializers.DateField(required=False, allow_null=True)
    draft = serializers.DateField(required=False, allow_null=True)
    submission = serializers.DateField(required=False, allow_null=True)
    publishing = serializers.DateField(required=False, allow_null=True)
    revision = serializers.IntegerField(required=False, help_text="Send the one that you read, to be told of a change.")


class DueSerializer(Shape):
    stage = serializers.CharField()
    day = serializers.DateField()
    met = serializers.BooleanField()
    days_late = serializers.IntegerField()


class PolicyFigureSerializer(Shape):
    rule = serializers.IntegerField(help_text="The campus rule.")
    sentence = serializers.CharField()
    weight = serializers.IntegerField(allow_null=True, help_text="Null is a must.")
    kept = serializers.BooleanField(allow_null=True, help_text="Null where there is nothing to measure.")
    broken = serializers.IntegerField(allow_null=True, default=None, help_text="The rule's count.")
    pinned = serializers.IntegerField(allow_null=True, default=None, help_text="More, that pins make exceptions of.")
    classes = serializers.IntegerField(allow_null=True, default=None, help_text="That count towards a limit.")
    out_of = serializers.IntegerField(allow_null=True, default=None)


class StandingSerializer(Shape):
    department = serializers.IntegerField(source="standing.department.pk")
    name = serializers.CharField(source="standing.department.name")
    plan = serializers.IntegerField(source="standing.plan.pk", allow_null=True)
    progress = serializers.ChoiceField(State.choices, source="standing.state")
    answered = serializers.IntegerField(source="standing.answered")
    professors = serializers.IntegerField(source="standing.professors")
    days_late = serializers.IntegerField(source="standing.days_late")
    deadlines = DueSerializer(many=True, source="standing.due")
    schedule = serializers.IntegerField(source="standing.schedule", allow_null=True, help_text="The one measured.")
    basis = serializers.CharField(source="standing.basis", help_text="Why that one: published, submitted or latest.")
    policy = PolicyFigureSerializer(many=True)


class ReminderSerializer(Shape):
    department = serializers.IntegerField(source="standing.department.pk")
    days_late = serializers.IntegerField(source="standing.days_late")
    addresses = serializers.ListField(child=serializers.CharField())
    unreachable = serializers.ListField(child=serializers.CharField(), help_text="Chairs and staff with no address.")
    subject = serializers.CharField()
    body = serializers.CharField()
    last = serializers.CharField(source="last.state", allow_null=True, help_text="The state of the last letter.")


class RemindSerializer(Shape):
    departments = serializers.ListField(child=serializers.IntegerField(), required=False, help_text="By default, all.")
    note = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_NOTE)


class RemindedSerializer(Shape):
    letters = serializers.IntegerField(help_text="Nobody is written to twice within an hour.")
    reminders = ReminderSerializer(many=True)


class CampusRollSerializer(Shape):
    term = serializers.IntegerField(source="roll.term_id")
    copied = serializers.DictField(child=serializers.IntegerField(), source="roll.copied")
    notes = serializers.ListField(child=serializers.ListField(), source="roll.notes")
    departments = RollForwardSerializer(many=True)
