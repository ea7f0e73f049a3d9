"""Answering with a file, for pages and the API."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from scheduler.domain.exports import Export


def attachment(file: Export) -> HttpResponse:
    disposition = content_disposition_header(True, file.name)
    return HttpResponse(file.data, file.content_type, headers={"Content-Disposition": disposition})
