"""What every resource shares: ``scheduler.access`` decides which rows a caller may see and act on."""

from typing import Any, cast

from django import forms
from django.contrib.auth.models import User
from django.core.validators import MaxValueValidator
from django.db.models import Model, QuerySet
from django_filters import rest_framework as filters
from rest_framework import serializers
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.viewsets import GenericViewSet

from scheduler import access
from scheduler.access import Action


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


class AnyAccept(DefaultContentNegotiation):
    """An export is a file and all else is JSON, whatever the Accept header says."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Resource(GenericViewSet[Any]):
    """``needs`` has what each operation needs, where that is not VIEW for reading and EDIT for the rest."""

    model: type[Model]
    needs: dict[str, Action] = {}
    lookup_value_converter = "int"
    pagination_class = Pages
    content_negotiation_class = AnyAccept

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    @property
    def needed(self) -> Action:
        return self.needs.get(self.action, Action.VIEW if self.request.method in ("GET", "HEAD") else Action.EDIT)

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.model._default_manager.none()
        return access.permitted(self.user, self.needed, self.model).order_by("pk")

    def get_object(self) -> Any:
        return access.fetch(self.user, self.needed, self.model, self.kwargs["pk"])

    def read(self, shape: type[serializers.Serializer[Any]], data: Any = None) -> dict[str, Any]:
        """The request's body, or ``data``, checked against ``shape``."""
        given = shape(data=self.request.data if data is None else data, context=self.get_serializer_context())
        given.is_valid(raise_exception=True)
        return dict(given.validated_data)


class Id(serializers.PrimaryKeyRelatedField[Any]):
    """The id of a row that the caller can see. Any other id is answered as if there were no such row."""

    def __init__(self, **options: Any) -> None:
        super().__init__(pk_field=serializers.IntegerField(min_value=1, max_value=2**63 - 1), **options)

    def get_queryset(self) -> QuerySet[Any]:
        assert self.queryset is not None
        return access.permitted(self.context["request"].user, Action.READ, self.queryset.model)


class IdFilter(filters.NumberFilter):
    """Filters by a number alone, so that the answer doesn't tell whether another department's row exists."""

    field_class = forms.IntegerField

    def get_max_validator(self) -> MaxValueValidator:
        return MaxValueValidator(2**63 - 1)


def filter_set(model: type[Model], ids: dict[str, str], exact: tuple[str, ...] = ()) -> type[filters.FilterSet]:
    """``ids`` maps a parameter to the related row that it matches; ``exact`` names the model's own fields."""
    declared = {name: IdFilter(f"{path}__pk", min_value=1) for name, path in ids.items()}
    meta = type("Meta", (), {"model": model, "fields": exact})
    return type(f"{model.__name__}Filters", (filters.FilterSet,), {**declared, "Meta": meta})


IN_PLAN = {"plan": "plan", "term": "plan__term", "department": "plan__department"}
