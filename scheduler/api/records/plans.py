"""A department's term."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler.api.base import Id, filter_set
from scheduler.api.records.resources import Records
from scheduler.api.records.shapes import PlanSerializer
from scheduler.domain.readiness import check_readiness
from scheduler.domain.rolling import roll_forward
from scheduler.models import Plan, Term


class RecordNameSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    name = serializers.CharField()


class ReasonSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    mend = serializers.CharField()
    records = RecordNameSerializer(many=True)


class FindingSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    blocks = serializers.BooleanField(help_text="No valid schedule can be had until this is mended.")
    cases = ReasonSerializer(many=True)


class RollForwardToSerializer(serializers.Serializer[Any]):
    term = Id(queryset=Term.objects.all())
    keep_pins = serializers.BooleanField(default=True)


class RollForwardSerializer(serializers.Serializer[Any]):
    plan = serializers.IntegerField(source="plan_id", help_text="The plan that was copied into.")
    copied = serializers.DictField(child=serializers.IntegerField())
    skipped = serializers.ListField(child=serializers.ListField(), help_text="Pairs of why and what.")


class Plans(Records):
    """A plan is one department's part of one term. It owns the records, runs and schedules."""

    model, serializer_class, owners = Plan, PlanSerializer, ("department", "term")
    filterset_class = filter_set(Plan, {"term": "term", "department": "department"})

    @extend_schema(responses=FindingSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def readiness(self, request: Request, pk: int) -> Response:
        """What is missing or impossible, found without a search."""
        return Response(FindingSerializer(check_readiness(self.get_object()), many=True).data)

    @extend_schema(request=RollForwardToSerializer, responses=RollForwardSerializer)
    @action(detail=True, methods=["post"], url_path="roll-forward")
    def roll_forward(self, request: Request, pk: int) -> Response:
        """Copy this plan into another term."""
        report, _ = roll_forward(self.user, self.get_object(), **self.read(RollForwardToSerializer))
        return Response(RollForwardSerializer(report).data)
