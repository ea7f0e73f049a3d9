"""What the whole campus shares."""

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import filter_set
from scheduler.api.formats import FILE, FormatSerializer
from scheduler.api.records.resources import Records
from scheduler.api.records.shapes import HolidaySerializer, TermSerializer
from scheduler.domain.exports import export_term, published_in
from scheduler.downloads import attachment
from scheduler.models import Holiday, Schedule, Term


class TermExportSerializer(FormatSerializer):
    since = serializers.CharField(
        required=False, help_text="For changes: previous (default), first, imported or a date."
    )


class Terms(Records):
    model, serializer_class, owners = Term, TermSerializer, ()
    filterset_class = filter_set(Term, {}, ("name",))
    needs = dict.fromkeys(("list", "retrieve", "export"), Action.READ)

    @extend_schema(parameters=[TermExportSerializer], responses=FILE)
    @action(detail=True)
    def export(self, request: Request, pk: int) -> HttpResponse:
        """The version in force of each department that the caller may read."""
        term = self.get_object()
        schedules = published_in(term, access.permitted(self.user, Action.READ, Schedule))
        public = not all(access.can(self.user, Action.VIEW, each) for each in schedules)
        return attachment(
            export_term(term, schedules, public=public, **self.read(TermExportSerializer, request.query_params))
        )


class Holidays(Records):
    model, serializer_class, owners = Holiday, HolidaySerializer, ("term",)
    filterset_class = filter_set(Holiday, {"term": "term"})
    needs = Terms.needs
