"""Saving and deleting a term's records, with the same checks for pages and the API."""

from scheduler.domain.records.deleting import delete_record
from scheduler.domain.records.dependents import find_dependents
from scheduler.domain.records.saving import save_record
from scheduler.domain.records.values import Member, Related, read_related

__all__ = ["Member", "Related", "delete_record", "find_dependents", "read_related", "save_record"]
