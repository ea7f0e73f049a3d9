"""Campus runs, for admins, and what they propose for each department."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.access import Action
from scheduler.api import reconciling_shapes as shapes
from scheduler.api.base import IN_PLAN, Resource, filter_set
from scheduler.domain import reconciling
from scheduler.models import CampusPart, CampusRun


class CampusRuns(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    model, serializer_class = CampusRun, shapes.CampusRunSerializer
    filterset_class = filter_set(CampusRun, {"term": "term"}, ("state",))
    needed = Action.ADMINISTER

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        reconciling.recover_campus_runs()

    @extend_schema(request=shapes.NewCampusRunSerializer, responses={202: shapes.CampusRunSerializer})
    def create(self, request: Request) -> Response:
        """Reconcile the term's submitted schedules. While a run is under way, this gives that one."""
        access.require(self.user, self.needed)
        run = reconciling.start_campus_run(self.user, **self.read(shapes.NewCampusRunSerializer))
        return Response(shapes.CampusRunSerializer(run).data, 202)

    @extend_schema(responses=shapes.ReportSerializer)
    @action(detail=True)
    def report(self, request: Request, pk: int) -> Response:
        """How it is getting on, what it could not settle, and whom it leaves out."""
        return Response(shapes.ReportSerializer(self.get_object()).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def stop(self, request: Request, pk: int) -> Response:
        """It ends a moment later, with a proposal if it had settled all that it could."""
        reconciling.stop_campus_run(self.user, self.get_object())
        return Response(shapes.CampusRunSerializer(self.get_object()).data)

    @extend_schema(request=shapes.PublishCampusSerializer)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: int) -> Response:
        """Publish every department's schedule with its changes, or none."""
        reconciling.publish_campus(self.user, self.get_object(), **self.read(shapes.PublishCampusSerializer))
        return Response(shapes.CampusRunSerializer(self.get_object()).data)

    @extend_schema(request=shapes.NewDepartmentRunsSerializer, responses={202: shapes.DepartmentRunsSerializer})
    @action(detail=False, methods=["post"], url_path="department-runs")
    def department_runs(self, request: Request) -> Response:
        """Queue an ordinary run for each department of the term that has none under way."""
        access.require(self.user, self.needed)
        runs, refused = reconciling.start_department_runs(self.user, **self.read(shapes.NewDepartmentRunsSerializer))
        started = {"runs": [run.pk for run in runs], "refused": [{"plan": k, "why": v} for k, v in refused.items()]}
        return Response(shapes.DepartmentRunsSerializer(started).data, 202)


class Proposals(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """A department's part in a campus run."""

    model, serializer_class = CampusPart, shapes.ProposalSerializer
    filterset_class = filter_set(CampusPart, {**IN_PLAN, "run": "run", "schedule": "schedule"})

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().select_related("run").defer("placements")
