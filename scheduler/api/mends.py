"""The mends of an impossible run."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.api.base import Resource
from scheduler.api.runs import RunSerializer
from scheduler.domain.mends import make_mend, mends_of
from scheduler.models import Run
from solver.mends import EditKind


class EditSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text=", ".join(EditKind))
    professor = serializers.CharField()
    course = serializers.CharField()
    sections = serializers.ListField(child=serializers.CharField(), help_text="The names of one class.")
    value = serializers.CharField()
    detail = serializers.CharField(help_text="What the value was, or more about it.")


class MendSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    text = serializers.CharField()
    effects = serializers.ListField(child=serializers.CharField(), help_text="On the timetable that was tried.")
    edits = EditSerializer(many=True)
    advice = serializers.BooleanField(help_text="It needs a room to be found, and so can't be made here.")


class ChosenMendSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(min_value=1)


@extend_schema(tags=["runs"])
class RunMends(Resource):
    model = Run
    pagination_class = None  # type: ignore[assignment]

    @extend_schema(responses=MendSerializer(many=True))
    @action(detail=True)
    def mends(self, request: Request, pk: int) -> Response:
        """What would give an impossible term a valid schedule, the mildest first. Each has been tried."""
        rows = [
            {"number": number, "text": str(mend), "advice": mend.is_advice, **vars(mend)}
            for number, mend in enumerate(mends_of(self.get_object()), 1)
        ]
        return Response(MendSerializer(rows, many=True).data)

    @extend_schema(request=ChosenMendSerializer, responses={202: RunSerializer})
    @mends.mapping.post
    def make(self, request: Request, pk: int) -> Response:
        """Make a mend's edits to the records, and queue the run again. Asking twice gives the same run."""
        run = self.get_object()
        access.require(self.user, access.needed_to_mend(run), run)
        return Response(RunSerializer(make_mend(self.user, run, self.read(ChosenMendSerializer)["number"])).data, 202)
