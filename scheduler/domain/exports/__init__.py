"""Schedules as files to download, by the name of a format."""

from scheduler.domain.exports.files import FORMATS, Export, export_schedule, export_term, published_in

__all__ = ["FORMATS", "Export", "export_schedule", "export_term", "published_in"]
