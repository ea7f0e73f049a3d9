"""The operations on a schedule."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import IN_PLAN, Id, Resource, filter_set
from scheduler.api.formats import FILE, FormatSerializer
from scheduler.api.schedules import scorecards, shapes
from scheduler.domain import publishing
from scheduler.domain.differences import differences_between
from scheduler.domain.drafts import open_draft, update_draft
from scheduler.domain.exports import export_schedule
from scheduler.domain.review.summary import summary_of
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.downloads import attachment
from scheduler.models import Schedule
from solver.classes import with_parts_in_place


class AgainstSerializer(serializers.Serializer[Any]):
    against = Id(queryset=Schedule.objects.all(), help_text="The earlier schedule.")


class ExportSerializer(FormatSerializer):
    against = Id(queryset=Schedule.objects.all(), required=False, help_text="For changes; else the previous version.")
    professor = serializers.CharField(required=False, help_text="For ics; else everyone.")


class Schedules(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    model, serializer_class = Schedule, shapes.ScheduleSerializer
    filterset_class = filter_set(Schedule, IN_PLAN, ("state",))
    needs = {
        **dict.fromkeys(("list", "retrieve", "sections", "differences", "export"), Action.READ),
        **dict.fromkeys(("draft", "catch_up", "submit", "withdraw"), Action.ADJUST),
        **dict.fromkeys(("approve", "send_back", "publish"), Action.ADMINISTER),
    }

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().select_related("plan").defer("placements", "start")

    def _page(self, shape: type[serializers.Serializer[Any]], rows: list[Any]) -> Response:
        return self.get_paginated_response(shape(self.paginate_queryset(rows), many=True).data)

    @extend_schema(responses=shapes.PlacedSectionSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def sections(self, request: Request, pk: int) -> Response:
        schedule = self.get_object()
        placements = placements_of(schedule)
        rows = [
            {
                "key": each.key,
                "placement": placements[each.key],
                "part_of": each.part_of,
                "crn": each.crn,
                "kind": each.kind,
            }
            for each in with_parts_in_place(problem_of(schedule).sections)
            if each.key in placements
        ]
        return self._page(shapes.PlacedSectionSerializer, rows)

    @extend_schema(parameters=[AgainstSerializer], responses=shapes.DifferenceSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def differences(self, request: Request, pk: int) -> Response:
        schedule = self.get_object()
        earlier = self.read(AgainstSerializer, request.query_params)["against"]
        return self._page(shapes.DifferenceSerializer, differences_between(earlier, schedule))

    @extend_schema(responses=shapes.SummarySerializer)
    @action(detail=True)
    def summary(self, request: Request, pk: int) -> Response:
        return Response(shapes.SummarySerializer(summary_of(self.get_object())).data)

    @extend_schema(parameters=[scorecards.BaselineSerializer], responses=scorecards.ScorecardSerializer)
    @action(detail=True)
    def scorecard(self, request: Request, pk: int) -> Response:
        """Its figures, beside those of its start or of last term."""
        schedule = self.get_object()
        return Response(
            scorecards.scorecard_data(schedule, **self.read(scorecards.BaselineSerializer, request.query_params))
        )

    @extend_schema(responses=shapes.ExceptionSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def exceptions(self, request: Request, pk: int) -> Response:
        """The hard rules that it breaks in the term as it is now, beside what other departments have published."""
        return self._page(shapes.ExceptionSerializer, publishing.check_schedule(self.get_object()).exceptions)

    @extend_schema(parameters=[ExportSerializer], responses=FILE)
    @action(detail=True)
    def export(self, request: Request, pk: int) -> HttpResponse:
        schedule = self.get_object()
        public = not access.can(self.user, Action.VIEW, schedule)
        return attachment(export_schedule(schedule, public=public, **self.read(ExportSerializer, request.query_params)))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def draft(self, request: Request, pk: int) -> Response:
        """Open a result, an imported schedule or a published version as a draft, which can be submitted."""
        return Response(self.get_serializer(open_draft(self.user, self.get_object())).data)

    def _step(self, step: Callable[..., Schedule], shape: type[serializers.Serializer[Any]]) -> Response:
        return Response(self.get_serializer(step(self.user, self.get_object(), **self.read(shape))).data)

    @extend_schema(request=shapes.StepSerializer)
    @action(detail=True, methods=["post"], url_path="update", url_name="update")
    def catch_up(self, request: Request, pk: int) -> Response:
        """Bring a draft up to date with the term's records, keeping its moves and pins."""
        return self._step(update_draft, shapes.StepSerializer)

    @extend_schema(request=shapes.ForwardSerializer)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: int) -> Response:
        return self._step(publishing.submit_schedule, shapes.ForwardSerializer)

    @extend_schema(request=shapes.StepSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: int) -> Response:
        return self._step(publishing.withdraw_schedule, shapes.StepSerializer)

    @extend_schema(request=shapes.ForwardSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: int) -> Response:
        return self._step(publishing.approve_schedule, shapes.ForwardSerializer)

    @extend_schema(request=shapes.ReturnSerializer)
    @action(detail=True, methods=["post"], url_path="return", url_name="return")
    def send_back(self, request: Request, pk: int) -> Response:
        return self._step(publishing.return_schedule, shapes.ReturnSerializer)

    @extend_schema(request=shapes.ForwardSerializer)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: int) -> Response:
        """Freeze a draft as the next version."""
        return self._step(publishing.publish_schedule, shapes.ForwardSerializer)
