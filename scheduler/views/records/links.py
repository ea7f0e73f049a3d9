"""From the solver's records to the pages that edit them."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from scheduler.models import Plan
from scheduler.views.records.kinds import KINDS
from solver.problem import Record, SectionKey


def record_links(plan: Plan, records: Iterable[Record]) -> dict[Record, str]:
    """The address that edits each record, in one query for each kind. Those that the plan lacks are left out."""
    wanted = set(records)
    links = {each: reverse("plan_settings", args=[plan.pk]) for each in wanted if each.kind == "setting"}
    kinds = {each.kind for each in wanted}
    for kind in (kind for kind in KINDS if kind.name in kinds):
        for name, key in _names(kind.model.objects.filter(plan=plan), kind.name):
            if (record := Record(kind.name, name)) in wanted and record not in links:
                links[record] = reverse(f"{kind.name}_edit", args=[key])
    return links


def _names(rows: QuerySet[Any], kind: str) -> Iterable[tuple[str, int]]:
    if kind == "section":
        return ((str(SectionKey(*name)), key) for *name, key in rows.values_list("course__name", "label", "pk"))
    return rows.values_list("meetings" if kind == "slot" else "name", "pk")
