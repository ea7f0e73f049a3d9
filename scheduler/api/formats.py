"""The formats of an export, as a parameter and in the schema."""

from typing import Any

from rest_framework import serializers

from scheduler.domain.exports import FORMATS

FILE = {(200, each.content_type.partition(";")[0]): bytes for each in FORMATS.values()}


class FormatSerializer(serializers.Serializer[Any]):
    format = serializers.ChoiceField(list(FORMATS), default="csv")
