"""Joining departments' rows to the campus's records."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler.access import Action
from scheduler.api.base import Resource
from scheduler.api.campus.records import ShareSerializer
from scheduler.domain.campus.joining import Decision, join_records
from scheduler.domain.campus.matches import find_matches
from scheduler.models import Term


class MatchOptionSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    holders = serializers.ListField(child=serializers.CharField(), help_text="The departments that have this value.")


class MatchSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="It changes with any of the records.")
    kind = serializers.CharField(help_text="room, time slot or professor")
    name = serializers.CharField()
    rows = serializers.PrimaryKeyRelatedField[Any](many=True, read_only=True, pk_field=serializers.IntegerField())
    agreed = serializers.BooleanField(help_text="It needs no decision.")
    disagreements = serializers.DictField(child=MatchOptionSerializer(many=True), help_text="Options, by field.")
    sharing = ShareSerializer(many=True, help_text="The present targets of a professor whose load has to be split.")
    may_part = serializers.BooleanField(help_text="Its rows may be different things.")


class DecisionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    options = serializers.DictField(child=serializers.IntegerField(), default=dict, help_text="Positions, by field.")
    shares = ShareSerializer(many=True, required=False)
    apart = serializers.BooleanField(default=False, help_text="Keep its rows as different things.")


class JoiningSerializer(serializers.Serializer[Any]):
    agreed = serializers.BooleanField(default=False, help_text="Join every match that needs no decision.")
    decisions = DecisionSerializer(many=True, required=False)


class JoinedSerializer(serializers.Serializer[Any]):
    joined = serializers.IntegerField(help_text="The number of departments' records.")


class Joining(Resource):
    model, pagination_class, filter_backends = Term, None, ()  # type: ignore[assignment]
    needs = dict.fromkeys(("unjoined", "join"), Action.ADMINISTER)

    @extend_schema(responses=MatchSerializer(many=True))
    @action(detail=True)
    def unjoined(self, request: Request, pk: int) -> Response:
        """The departments' rooms, slots and professors that are not joined, grouped by what they stand for."""
        return Response(MatchSerializer(find_matches(self.get_object()), many=True).data)

    @extend_schema(request=JoiningSerializer, responses=JoinedSerializer)
    @action(detail=True, methods=["post"])
    def join(self, request: Request, pk: int) -> Response:
        """Join all that is named, or nothing."""
        term, given = self.get_object(), self.read(JoiningSerializer)
        decisions = {
            each["key"]: Decision(each["options"], dict(each.get("shares", ())), each["apart"])
            for each in given.get("decisions", ())
        }
        return Response({"joined": join_records(self.user, term, decisions, agreed=given["agreed"])})
