"""Listing, reading, adding, changing and deleting records."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import mixins

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import IN_PLAN, Resource, filter_set
from scheduler.api.records import shapes
from scheduler.domain.errors import Invalid
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.records.values import LISTS
from scheduler.models import BlockedTime, Course, Department, Professor, Room, Section, Slot


class Records(
    mixins.ListModelMixin,
    mixins.CreateModelMixin,
    mixins.RetrieveModelMixin,
    mixins.UpdateModelMixin,
    mixins.DestroyModelMixin,
    Resource,
):
    http_method_names = ["get", "head", "post", "patch", "delete"]
    owners: tuple[str, ...] = ("plan",)  # set once; the first decides who may add a record

    def get_queryset(self) -> QuerySet[Any]:
        lists = ["teachings" if name == "team" else name for name in LISTS.get(self.model, ())]
        return super().get_queryset().prefetch_related(*lists)

    def create(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        access.require(self.user, self.needed)
        return super().create(request, *args, **kwargs)

    def perform_create(self, serializer: Any) -> None:
        if self.owners:
            access.require(self.user, self.needed, serializer.validated_data[self.owners[0]])
        serializer.instance = self._save(self.model(), dict(serializer.validated_data))

    def perform_update(self, serializer: Any) -> None:
        record, values = serializer.instance, dict(serializer.validated_data)
        if moved := [name for name in self.owners if name in values and values[name] != getattr(record, name)]:
            raise Invalid({name: [f"A record can't move to another {name}. Add a new one there."] for name in moved})
        self._save(record, values)

    def perform_destroy(self, instance: Any) -> None:
        delete_record(self.user, instance)

    def _save(self, record: Any, values: dict[str, Any]) -> Any:
        if "teachings" in values:
            values["team"] = values.pop("teachings")
        related = {name: values.pop(name) for name in LISTS.get(self.model, ()) if name in values}
        revision = values.pop("revision", None)
        for name, value in values.items():
            setattr(record, name, value)
        return save_record(self.user, record, related, revision)


class Departments(Records):
    model, serializer_class, owners = Department, shapes.DepartmentSerializer, ()
    filterset_class = filter_set(Department, {}, ("name",))
    needs = dict.fromkeys(("list", "retrieve"), Action.READ)
    needs |= dict.fromkeys(("create", "partial_update", "destroy"), Action.ADMINISTER)


class Professors(Records):
    model, serializer_class = Professor, shapes.ProfessorSerializer
    filterset_class = filter_set(Professor, IN_PLAN, ("name", "campus_id", "active"))
    search_fields = ("name", "email")


class Courses(Records):
    model, serializer_class = Course, shapes.CourseSerializer
    filterset_class = filter_set(Course, IN_PLAN | {"professor": "professors"}, ("name",))
    search_fields = ("name", "title")


class Sections(Records):
    model, serializer_class = Section, shapes.SectionSerializer
    filterset_class = filter_set(
        Section,
        IN_PLAN | {"course": "course", "professor": "professors", "part_of": "part_of"},
        ("label", "crn", "cancelled"),
    )
    search_fields = ("course__name", "label", "crn")

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().prefetch_related("parts")


class Slots(Records):
    model, serializer_class = Slot, shapes.SlotSerializer
    filterset_class = filter_set(Slot, IN_PLAN, ("active",))


class Rooms(Records):
    model, serializer_class = Room, shapes.RoomSerializer
    filterset_class = filter_set(Room, IN_PLAN, ("name",))


class BlockedTimes(Records):
    model, serializer_class = BlockedTime, shapes.BlockedTimeSerializer
    filterset_class = filter_set(BlockedTime, IN_PLAN)
