"""Answering with an exported file."""

from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework import serializers

from scheduler.domain.exports import FORMATS, Export

FILE = {(200, each.content_type.partition(";")[0]): bytes for each in FORMATS.values()}


class FormatSerializer(serializers.Serializer[Any]):
    format = serializers.ChoiceField(list(FORMATS), default="csv")


def download(export: Export) -> HttpResponse:
    disposition = content_disposition_header(True, export.name)
    return HttpResponse(export.data, export.content_type, headers={"Content-Disposition": disposition})
