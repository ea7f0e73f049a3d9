"""Schedules as files to download, by the name of a format."""

from scheduler.domain.exports.files import FORMATS, Export, export_schedule, export_term, published_in
from scheduler.domain.exports.tables import Against

__all__ = ["FORMATS", "Against", "Export", "export_schedule", "export_term", "published_in"]
