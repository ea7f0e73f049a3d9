"""What the OpenAPI schema says beyond the serializers."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from scheduler.models.base import Level

LEVELS = [choice for choice in Level.choices if choice[0]]  # one name in the schema for the three parts of the day


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        from scheduler.api.errors import ErrorSerializer  # it imports DRF's views, which import this module

        if operation := super().get_operation(*args, **kwargs):
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            content = {"application/json": {"schema": error}}
            operation["responses"]["4XX"] = {"description": "Nothing was changed.", "content": content}
            operation["responses"]["5XX"] = {"description": "The server or its database failed.", "content": content}
        return operation
