"""Cancelling, reinstating and adding a section in a draft."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler.access import Action
from scheduler.api.base import Resource
from scheduler.api.schedules.shapes import ScheduleSerializer, StepSerializer
from scheduler.domain import drafts
from scheduler.models import Schedule
from solver import SectionKey


class SectionStepSerializer(StepSerializer):
    course = serializers.CharField(help_text="Its name.")
    section = serializers.CharField(help_text="Its label.")


class NewSectionSerializer(StepSerializer):
    course = serializers.CharField(help_text="Its name.")
    crn = serializers.CharField(required=False, allow_blank=True)


class OfferedSerializer(serializers.Serializer[Any]):
    course = serializers.CharField()
    section = serializers.CharField()
    schedule = ScheduleSerializer()


class Offering(Resource):
    model, serializer_class = Schedule, OfferedSerializer
    needs = dict.fromkeys(("cancel_section", "reinstate_section", "add_section"), Action.ADJUST)

    def _named(self) -> tuple[SectionKey, int | None]:
        given = self.read(SectionStepSerializer)
        return SectionKey(given["course"], given["section"]), given.get("revision")

    def _answer(self, key: SectionKey) -> Response:
        offered = {"course": key.course, "section": key.label, "schedule": self.get_object()}
        return Response(self.get_serializer(offered).data)

    @extend_schema(request=SectionStepSerializer)
    @action(detail=True, methods=["post"], url_path="cancel-section")
    def cancel_section(self, request: Request, pk: int) -> Response:
        """In the term's records and in this draft, with its parts."""
        draft, (key, revision) = self.get_object(), self._named()
        drafts.cancel_sections(self.user, draft, [key], revision)
        return self._answer(key)

    @extend_schema(request=SectionStepSerializer)
    @action(detail=True, methods=["post"], url_path="reinstate-section")
    def reinstate_section(self, request: Request, pk: int) -> Response:
        """A cancelled section goes back to where it last was."""
        draft, (key, revision) = self.get_object(), self._named()
        drafts.reinstate_section(self.user, draft, key, revision)
        return self._answer(key)

    @extend_schema(request=NewSectionSerializer)
    @action(detail=True, methods=["post"], url_path="add-section")
    def add_section(self, request: Request, pk: int) -> Response:
        """To the term's records and to this draft, in the best place that moves nothing else."""
        return self._answer(drafts.add_section(self.user, self.get_object(), **self.read(NewSectionSerializer)))
