"""The campus's rooms, standard slots and people."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from scheduler.access import Action
from scheduler.api.base import Id, filter_set
from scheduler.api.records.resources import Records
from scheduler.api.records.shapes import RecordSerializer, texts
from scheduler.domain.campus.following import ROWS
from scheduler.domain.campus.saving import delete_campus_record, save_campus_record
from scheduler.models import CampusRecord, CampusRoom, CampusSlot, Department, Person, Professor


@extend_schema_field({"type": "array", "items": {"type": "integer"}})
class _Departments(serializers.ListField):
    def get_attribute(self, instance: CampusRecord) -> list[Department]:
        return sorted((row.plan.department for row in instance.joined.all()), key=lambda each: each.pk)


def _departments() -> _Departments:
    return _Departments(child=Id(queryset=Department.objects.all()), required=False, help_text="Those that may use it.")


class CampusRoomSerializer(RecordSerializer):
    features = texts("Such as projector.")
    departments = _departments()

    class Meta:
        model = CampusRoom
        fields = ["id", "term", "name", "seats", "features", "owner", "departments", "revision"]
        extra_kwargs = {"owner": {"help_text": "The department with first claim on it. With none it is everyone's."}}


class CampusSlotSerializer(RecordSerializer):
    departments = _departments()

    class Meta:
        model = CampusSlot
        fields = ["id", "term", "meetings", "credits", "active", "departments", "revision"]


class ShareSerializer(serializers.Serializer[Any]):
    department = Id(source="plan.department", queryset=Department.objects.all())
    credits = serializers.DecimalField(9, 5, source="credit_target", help_text="That department's target for them.")

    def validate(self, attrs: dict[str, Any]) -> tuple[int, Any]:
        if len(attrs) < len(self.fields):  # a PATCH makes every field optional, nested ones too
            raise serializers.ValidationError("Give a department and credits.")
        return attrs["plan"]["department"].pk, attrs["credit_target"]


class _Shares(serializers.ListField):
    def get_attribute(self, instance: Person) -> list[Professor]:
        return sorted(instance.joined.all(), key=lambda row: row.plan.department_id)


class PersonSerializer(RecordSerializer):
    shares = _Shares(child=ShareSerializer(), required=False, help_text="The split of their load.")

    class Meta:
        model = Person
        fields = ["id", "term", "name", "campus_id", "email", "shares", "revision"]


class _CampusRecords(Records):
    model: type[CampusRecord]
    owners = ("term",)
    needs = dict.fromkeys(("list", "retrieve", "create", "partial_update", "destroy"), Action.ADMINISTER)

    def get_queryset(self) -> QuerySet[Any]:
        rows = ROWS[self.model].objects.select_related("plan__department")
        return super().get_queryset().prefetch_related(Prefetch("joined", rows))

    def perform_destroy(self, instance: Any) -> None:
        delete_campus_record(self.user, instance)

    def _save(self, record: Any, values: dict[str, Any]) -> Any:
        """A list of departments or shares takes the place of the stored one."""
        having = set(record.joined.values_list("plan__department", flat=True) if record.pk else ())
        wanted, shares, revision = having, {}, values.pop("revision", None)
        if "departments" in values:
            wanted = {each.pk for each in values.pop("departments")}
        if "shares" in values:
            wanted = set(shares := dict(values.pop("shares")))
        for name, value in values.items():
            setattr(record, name, value)
        changes = {"give": wanted - having, "take": having - wanted}
        return save_campus_record(self.user, record, **changes, shares=shares, revision=revision)


class CampusRooms(_CampusRecords):
    model, serializer_class = CampusRoom, CampusRoomSerializer
    filterset_class = filter_set(CampusRoom, {"term": "term", "owner": "owner"}, ("name",))
    search_fields = ("name",)


class CampusSlots(_CampusRecords):
    model, serializer_class = CampusSlot, CampusSlotSerializer
    filterset_class = filter_set(CampusSlot, {"term": "term"}, ("active",))


class People(_CampusRecords):
    model, serializer_class = Person, PersonSerializer
    filterset_class = filter_set(Person, {"term": "term"}, ("name", "campus_id"))
    search_fields = ("name", "email")
