"""Starting, watching and stopping runs."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

import solver
from scheduler import access
from scheduler.api.base import IN_PLAN, Id, Resource, filter_set
from scheduler.api.records.plans import ReasonSerializer
from scheduler.domain.runs import Start, progress_of, reasons_of, recover_runs, start_run, stop_run, verdict_of
from scheduler.models import Alternative, Plan, Run, Schedule
from scheduler.models.base import CREDITS


class NewRunSerializer(serializers.Serializer[Any]):
    plan = Id(queryset=Plan.objects.all())
    start = serializers.ChoiceField(list(Start), required=False, help_text="The term's own schedule, or none.")
    start_schedule = Id(queryset=Schedule.objects.all(), required=False, help_text="A stored schedule, instead.")
    keep = serializers.ChoiceField(list(solver.Keep), required=False, help_text="How much of the start to keep.")
    tolerance = serializers.DecimalField(required=False, **CREDITS)
    allow_staff = serializers.BooleanField(required=False)
    time_limit = serializers.FloatField(required=False, help_text="In seconds.")
    algorithm = serializers.ChoiceField(list(solver.Algorithm), required=False)
    seed = serializers.IntegerField(required=False)
    workers = serializers.IntegerField(required=False, help_text="Each searches with its own seed; the best wins.")
    offer_alternatives = serializers.BooleanField(
        required=False, help_text="Give half of the time to looking for other timetables to compare."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if schedule := attrs.pop("start_schedule", None):
            if "start" in attrs:
                raise serializers.ValidationError({"start_schedule": "Give this or start, not both."})
            attrs["start"] = schedule
        return attrs


class AlternativeSerializer(serializers.ModelSerializer[Alternative]):
    """What a run found for one aim. Only one that is ``offered`` has a schedule."""

    class Meta:
        model = Alternative
        fields = ["aim", "finding", "schedule"]


class RunSerializer(serializers.ModelSerializer[Run]):
    """A run has ended when ``ended_at`` is set. ``schedule`` is then its result, or its best attempt."""

    verdict = serializers.SerializerMethodField()
    valid = serializers.BooleanField(source="schedule.valid", allow_null=True)
    penalty = serializers.IntegerField(source="schedule.penalty", allow_null=True)
    reasons = serializers.SerializerMethodField()
    warnings = serializers.ListField(child=serializers.CharField())
    alternatives = AlternativeSerializer(many=True)

    class Meta:
        model = Run
        fields = [
            *("id", "plan", "number", "state", "created_at", "started_at", "ended_at", "start_name", "keep"),
            *("algorithm", "time_limit", "seed", "workers", "schedule", "status", "verdict", "valid", "penalty"),
            *("lower_bound", "seconds", "reasons", "warnings", "note", "offer_alternatives", "alternatives"),
        ]

    def get_verdict(self, run: Run) -> str:
        return verdict_of(run)

    @extend_schema_field(ReasonSerializer(many=True))
    def get_reasons(self, run: Run) -> Any:
        return ReasonSerializer(reasons_of(run), many=True).data


class PointSerializer(serializers.Serializer[Any]):
    seconds = serializers.FloatField()
    penalty = serializers.IntegerField()
    valid = serializers.BooleanField()
    lower_bound = serializers.IntegerField(allow_null=True)


class ProgressSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField(help_text="queued, compiling, searching, explaining, stopping or ended")
    message = serializers.CharField()
    seconds = serializers.FloatField()
    trail = PointSerializer(many=True, help_text="The best schedule so far, at each improvement.")


class Runs(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    model, serializer_class = Run, RunSerializer
    filterset_class = filter_set(Run, IN_PLAN, ("state",))

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        recover_runs()

    def get_queryset(self) -> QuerySet[Any]:
        runs = super().get_queryset().select_related("schedule").prefetch_related("alternatives")
        return runs.defer("start", "schedule__placements", "schedule__start")

    @extend_schema(request=NewRunSerializer, responses={202: RunSerializer})
    def create(self, request: Request) -> Response:
        """Queue a run. Asking again for one that is under way gives that one."""
        access.require(self.user, self.needed)
        options = self.read(NewRunSerializer)
        access.require(self.user, self.needed, options["plan"])
        return Response(RunSerializer(start_run(self.user, **options)).data, 202)

    @extend_schema(responses=ProgressSerializer)
    @action(detail=True)
    def progress(self, request: Request, pk: int) -> Response:
        return Response(ProgressSerializer(progress_of(self.get_object())).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def stop(self, request: Request, pk: int) -> Response:
        """Stop the run and keep its best schedule. It ends a moment later."""
        stop_run(self.user, self.get_object())
        return Response(RunSerializer(self.get_object()).data)
