"""The campus's timetable, by its term's id."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import Resource
from scheduler.api.campus import timetable_shapes as shapes
from scheduler.domain.timetable.clashes import clashes_for
from scheduler.domain.timetable.listing import timetable_of
from scheduler.domain.timetable.public import is_public, switch_public_timetable
from scheduler.domain.timetable.room_use import measure_rooms
from scheduler.domain.timetable.rooms import Need, find_free_rooms, rooms_of
from scheduler.domain.timetable.searching import Search, find_classes, search_calendar
from scheduler.downloads import attachment
from scheduler.models import Term


class _Searchable(Resource):
    filter_backends = ()

    def asked(self, shape: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        return self.read(shape, self.request.query_params)

    def paged(self, shape: type[serializers.Serializer[Any]], rows: Sequence[object]) -> Response:
        return self.get_paginated_response(shape(self.paginate_queryset(rows), many=True).data)

    @extend_schema(parameters=[shapes.SearchSerializer], responses=shapes.CampusClassSerializer(many=True))
    @action(detail=True)
    def classes(self, request: Request, pk: int) -> Response:
        """Every department's published classes."""
        found = find_classes(timetable_of(self.get_object()), Search(**self.asked(shapes.SearchSerializer)))
        return self.paged(shapes.CampusClassSerializer, found)

    @extend_schema(parameters=[shapes.SearchSerializer], responses={(200, "text/calendar"): bytes})
    @action(detail=True)
    def calendar(self, request: Request, pk: int) -> HttpResponse:
        term = self.get_object()
        return attachment(search_calendar(term, timetable_of(term), Search(**self.asked(shapes.SearchSerializer))))


class PublicTimetables(_Searchable):
    """It needs no token. A term is not found unless an admin has switched its public timetable on."""

    authentication_classes, permission_classes = (), ()

    def get_queryset(self) -> QuerySet[Term]:
        return Term.objects.none()

    def get_object(self) -> Term:
        return access.open_public_timetable(self.kwargs["pk"])


class Timetables(_Searchable):
    model = Term
    needs = {
        **dict.fromkeys(("classes", "calendar", "free_rooms"), Action.READ),
        **dict.fromkeys(("room_use", "public", "switch_public"), Action.ADMINISTER),
    }

    @extend_schema(parameters=[shapes.NeedSerializer], responses=shapes.PlaceSerializer(many=True))
    @action(detail=True, url_path="free-rooms")
    def free_rooms(self, request: Request, pk: int) -> Response:
        """The rooms that no published class has then, and that no campus policy closes. The smallest come first."""
        term, need = self.get_object(), Need(**self.asked(shapes.NeedSerializer))
        return self.paged(shapes.PlaceSerializer, find_free_rooms(term, timetable_of(term), rooms_of(term), need))

    @extend_schema(parameters=[shapes.DaySerializer], responses=shapes.RoomUseSerializer(many=True))
    @action(detail=True, url_path="room-use")
    def room_use(self, request: Request, pk: int) -> Response:
        term = self.get_object()
        uses = measure_rooms(timetable_of(term), rooms_of(term), **self.asked(shapes.DaySerializer))
        return self.paged(shapes.RoomUseSerializer, uses)

    @extend_schema(parameters=[shapes.StandingSerializer], responses=shapes.TimetableClashSerializer(many=True))
    @action(detail=True)
    def clashes(self, request: Request, pk: int) -> Response:
        """Between departments, of which one is the caller's."""
        found = clashes_for(self.user, self.get_object(), **self.asked(shapes.StandingSerializer))
        return self.paged(shapes.TimetableClashSerializer, found)

    @extend_schema(responses=shapes.PublicSerializer)
    @action(detail=True)
    def public(self, request: Request, pk: int) -> Response:
        return Response({"public": is_public(self.get_object())})

    @extend_schema(request=shapes.PublicSerializer, responses=shapes.PublicSerializer)
    @public.mapping.post
    def switch_public(self, request: Request, pk: int) -> Response:
        switch_public_timetable(self.user, self.get_object(), self.read(shapes.PublicSerializer)["public"])
        return self.public(request, pk)
