"""Keeping two editors from overwriting each other."""

from collections.abc import Iterable
from typing import Any, TypeVar

from django.db.models import F, Model, QuerySet

from scheduler.domain.errors import Stale
from scheduler.domain.records.describing import title_of
from scheduler.domain.records.values import plan_of
from scheduler.models import AnyRule, LogEntry, Plan, Term
from scheduler.models.base import Revised

R = TypeVar("R", bound=Revised)


def take_turn(owner: Plan | Term | None) -> None:
    """Wait for other edits to what it owns, since two that are each sound can contradict one another."""
    if owner and owner.pk:
        list(type(owner).objects.select_for_update(no_key=True).filter(pk=owner.pk).order_by().values_list("pk"))


def claim(record: R, revision: int) -> R:
    """The stored row, held until the transaction ends, provided that it is still at ``revision``."""
    rows = type(record)._default_manager.filter(pk=record.pk)
    claimed = rows.filter(revision=revision).update(revision=revision)
    if not (stored := rows.first()):
        raise Stale(f"Someone else has deleted {'that rule' if isinstance(record, AnyRule) else title_of(record)}.")
    if not claimed:
        raise Stale(f"Someone else changed {title_of(stored)} after you read it.{_last_change(stored)}")
    return stored


def _last_change(record: Model) -> str:
    entry = LogEntry.objects.filter(plan=plan_of(record), action="changed", subject=title_of(record)).first()
    if not entry:
        return ""
    changes = "; ".join(f"{what} from “{before}” to “{after}”" for what, before, after in entry.changes)
    return f" Its last logged change is by {entry.who}: {changes}."


def revise(rows: QuerySet[Any], **values: Any) -> None:
    """Change rows on the side, so that a form already open on one of them is known to be out of date."""
    rows.update(revision=F("revision") + 1, **values)


def revise_each(model: type[Revised], rows: Iterable[Model]) -> None:
    revise(model._default_manager.filter(pk__in=[row.pk for row in rows]))
