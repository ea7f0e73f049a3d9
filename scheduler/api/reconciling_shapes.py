"""The JSON of campus runs and their proposals."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

import solver
from scheduler.api.base import Id
from scheduler.domain.reconciling import watching
from scheduler.domain.reconciling.stored import changes_of, remaining_of
from scheduler.models import CampusPart, CampusRun, Term
from solver.campus import Change, Clash
from solver.campus.wording import describe_clash, explain_change

Shape = serializers.Serializer[Any]


class NewCampusRunSerializer(Shape):
    term = Id(queryset=Term.objects.all())
    change_professors = serializers.BooleanField(required=False, help_text="Where no room or time settles a clash.")
    time_limit = serializers.FloatField(required=False, help_text="In seconds.")


class PublishCampusSerializer(Shape):
    reason = serializers.CharField(required=False, allow_blank=True, help_text="Needed if the report has `remaining`.")


class NewDepartmentRunsSerializer(Shape):
    term = Id(queryset=Term.objects.all())
    keep = serializers.ChoiceField(list(solver.Keep), required=False, help_text="How much of its own start each keeps.")
    time_limit = serializers.FloatField(required=False, help_text="In seconds, for each.")
    only_undrafted = serializers.BooleanField(required=False, help_text="Skip those with a draft or a valid result.")


class PassedOverSerializer(Shape):
    plan = serializers.IntegerField(source="plan.pk")
    why = serializers.CharField()


class DepartmentRunsSerializer(Shape):
    runs = serializers.ListField(child=serializers.IntegerField())
    refused = PassedOverSerializer(many=True)


class CampusRunSerializer(serializers.ModelSerializer[CampusRun]):
    """A run has ended when ``ended_at`` is set. Its changes are under proposals."""

    class Meta:
        model = CampusRun
        fields = [
            *("id", "term", "number", "state", "created_at", "ended_at", "change_professors", "time_limit"),
            *("seconds", "clashes_at_first", "change_count", "note"),
        ]


class ListingSerializer(Shape):
    department = serializers.CharField()
    course = serializers.CharField(source="key.course")
    section = serializers.CharField(source="key.label")


class ClashSerializer(Shape):
    rule = serializers.CharField()
    classes = ListingSerializer(many=True)
    professor = serializers.CharField()
    room = serializers.CharField()


class RemainingSerializer(ClashSerializer):
    pinned = serializers.BooleanField()
    text = serializers.SerializerMethodField()

    def get_text(self, clash: Clash) -> str:
        return describe_clash(clash)


class ReportSerializer(Shape):
    message = serializers.SerializerMethodField()
    remaining = serializers.SerializerMethodField(help_text="The hard rules that stay broken.")
    not_included = serializers.SerializerMethodField()
    out_of_date = serializers.SerializerMethodField(help_text="Schedules that have changed. Publishing checks more.")

    def get_message(self, run: CampusRun) -> str:
        return watching.progress_message(run)

    @extend_schema_field(RemainingSerializer(many=True))
    def get_remaining(self, run: CampusRun) -> Any:
        return RemainingSerializer(remaining_of(run), many=True).data

    @extend_schema_field(PassedOverSerializer(many=True))
    def get_not_included(self, run: CampusRun) -> Any:
        return PassedOverSerializer(watching.find_absent(run), many=True).data

    def get_out_of_date(self, run: CampusRun) -> list[str]:
        return watching.find_overtaken(run) if run.state == CampusRun.State.PROPOSED else []


class ProposedPlacementSerializer(Shape):
    professors = serializers.ListField(child=serializers.CharField())
    meetings = serializers.CharField(allow_null=True)
    room = serializers.CharField(allow_null=True)


class CauseSerializer(Shape):
    """What the class would break if it stayed. Of another department's own rule, only that there is one."""

    rule = serializers.CharField()
    classes = ListingSerializer(many=True)
    made_way = serializers.BooleanField(help_text="Another proposed change brings this about.")
    owner = serializers.CharField(help_text="Of the room, if it goes to its owner.")


class ProposedChangeSerializer(Shape):
    course = serializers.CharField(source="listing.key.course")
    section = serializers.CharField(source="listing.key.label")
    before = ProposedPlacementSerializer()
    after = ProposedPlacementSerializer()
    reason = serializers.SerializerMethodField()
    causes = serializers.SerializerMethodField()

    def get_reason(self, change: Change) -> str:
        return explain_change(change)

    @extend_schema_field(CauseSerializer(many=True))
    def get_causes(self, change: Change) -> Any:
        told = []
        for cause in change.causes:
            known = cause.clash.department in ("", change.listing.department)
            facts = {"rule": cause.clash.rule, "classes": cause.clash.classes} if known else {"rule": "", "classes": ()}
            told.append({**facts, "made_way": cause.made_way, "owner": cause.owner})
        return CauseSerializer(told, many=True).data


class ProposalSerializer(serializers.ModelSerializer[CampusPart]):
    """One that is ``fixed`` is a published version, which the run works around."""

    state = serializers.ChoiceField(CampusRun.State.choices, source="run.state")
    changes = serializers.SerializerMethodField()
    remaining = serializers.SerializerMethodField()

    class Meta:
        model = CampusPart
        fields = [
            *("id", "run", "plan", "schedule", "state", "fixed", "penalty_before", "penalty_after"),
            *("changes", "remaining"),
        ]

    @extend_schema_field(ProposedChangeSerializer(many=True))
    def get_changes(self, part: CampusPart) -> Any:
        return ProposedChangeSerializer(changes_of(part), many=True).data

    def get_remaining(self, part: CampusPart) -> list[str]:
        return watching.remaining_for(part)
