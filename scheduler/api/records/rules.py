"""A department's rules and the campus's, of every kind in one shape, and the list of kinds."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from scheduler.access import Action
from scheduler.api.base import IN_PLAN, AnyAccept, Resource, filter_set
from scheduler.api.records.resources import Records
from scheduler.api.records.shapes import RecordSerializer, texts
from scheduler.domain.policy.reading import read_campus_rules
from scheduler.domain.rules.owners import read_any
from scheduler.domain.rules.reading import ReadRule, read_rules
from scheduler.domain.rules.warnings import warn_about
from scheduler.models import AnyRule, CampusRule, Rule
from solver.rules.kinds import KINDS, RuleKind, Takes

_FIELDS = [
    *("kind", "professors", "classes", "when", "number", "share", "slots", "rooms", "features"),
    *("weight", "note", "active", "sentence", "needs_mending", "warning", "revision"),
]
_HELP: dict[str, dict[str, object]] = {
    "kind": {"help_text": "A key from rule-kinds."},
    "when": {"help_text": "Such as MTWRF 10:00-14:00. Days alone are all day."},
    "number": {"help_text": "A count, or minutes."},
    "share": {"help_text": "Per cent."},
}


class BaseRuleSerializer(RecordSerializer):
    professors = texts("Names, * for every professor, or Staff.")
    classes = texts("Courses, sections (CS 2420/01) or prefixes (CS 2*). None is every class.")
    slots = texts("Meetings, such as TR 10:30-11:45.")
    rooms = texts("By name.")
    features = texts("Each stands for the rooms that have it.")
    weight = serializers.IntegerField(min_value=0, allow_null=True, help_text="Points for each count. Null is a must.")
    sentence = serializers.CharField(read_only=True)
    needs_mending = serializers.CharField(
        read_only=True, help_text="Why it was switched off, if it lost what it named."
    )
    warning = serializers.CharField(read_only=True, help_text="After a save, why it can have no effect, if so.")

    def to_representation(self, row: AnyRule) -> dict[str, Any]:
        stored = self.context.get("read", {}).get(row.pk) or read_any(row)
        saved = self.context["request"].method in ("POST", "PATCH")
        derived = {"sentence": str(stored), "needs_mending": stored.loss, "warning": warn_about(row) if saved else ""}
        vars(row).update(stored.lists | derived)
        return super().to_representation(row) | {"active": stored.in_force}


class RuleSerializer(BaseRuleSerializer):
    """Its kind says which fields it takes. Records are given by name, and a rule follows one that is renamed."""

    class Meta:
        model = Rule
        fields = ["id", "plan", *_FIELDS, "wished_by", "rank"]
        extra_kwargs = _HELP | {
            "wished_by": {"read_only": True, "help_text": "The professor whose own wish it is, until staff edit it."},
            "rank": {"read_only": True, "help_text": "Among their wishes, from 1."},
        }


class CampusRuleSerializer(BaseRuleSerializer):
    """As a department's rule, in the names of the campus's rooms and people."""

    classes = texts("Courses or prefixes. A name that two departments have is written STAT 200 (Biology).")
    departments = texts("By name. None is every department.")

    class Meta:
        model = CampusRule
        fields = ["id", "term", "departments", *_FIELDS]
        extra_kwargs = _HELP


class BaseRules(Records):
    def read_page(self, rows: Sequence[Any]) -> Sequence[ReadRule]:
        raise NotImplementedError

    def get_queryset(self) -> QuerySet[Any]:
        return Resource.get_queryset(self)

    def get_serializer(self, *args: Any, **options: Any) -> Any:
        if args and options.get("many"):
            read = {each.row.pk: each for each in self.read_page(args[0])}
            options["context"] = {**self.get_serializer_context(), "read": read}
        return super().get_serializer(*args, **options)


class Rules(BaseRules):
    model, serializer_class = Rule, RuleSerializer
    filterset_class = filter_set(Rule, IN_PLAN | {"wished_by": "wished_by"}, ("kind",))

    def read_page(self, rows: Sequence[Rule]) -> Sequence[ReadRule]:
        return read_rules(Rule.objects.filter(pk__in=[row.pk for row in rows]))


class CampusRules(BaseRules):
    model, serializer_class, owners = CampusRule, CampusRuleSerializer, ("term",)
    filterset_class = filter_set(CampusRule, {"term": "term"}, ("kind",))
    needs = dict.fromkeys(("list", "retrieve", "create", "partial_update", "destroy"), Action.ADMINISTER)

    def read_page(self, rows: Sequence[CampusRule]) -> Sequence[ReadRule]:
        return read_campus_rules(rows)


class RuleKindSerializer(serializers.Serializer[RuleKind]):
    key = serializers.CharField()
    title = serializers.CharField()
    topic = serializers.CharField()
    takes = serializers.SerializerMethodField(help_text="The fields of a rule that it may fill.")
    needs = serializers.SerializerMethodField(help_text="Those that it must fill, besides its value.")
    value = serializers.CharField(source="value.wanted")
    ordered = serializers.BooleanField(help_text="The order of its classes matters.")

    def get_takes(self, kind: RuleKind) -> list[str]:
        return [*_fields(kind, Takes.MAY, Takes.MUST), *kind.value.fields]

    def get_needs(self, kind: RuleKind) -> list[str]:
        return _fields(kind, Takes.MUST)


def _fields(kind: RuleKind, *wanted: Takes) -> list[str]:
    return [name for name in ("professors", "classes", "when") if getattr(kind, name) in wanted]


class RuleKinds(ViewSet):
    content_negotiation_class = AnyAccept

    @extend_schema(responses=RuleKindSerializer(many=True))
    def list(self, request: Request) -> Response:
        """Every kind of rule, with the fields that it takes."""
        return Response([RuleKindSerializer(kind).data for kind in KINDS.values()])
