"""From the solver's records to the pages that edit them."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from scheduler.domain.rules.reading import gist, read_rules
from scheduler.models import Plan
from scheduler.views.records.record_types import RECORD_TYPES
from solver.problem import Record, Rule, SectionKey


def record_links(plan: Plan, records: Iterable[Record], rules: Sequence[Rule] = ()) -> dict[Record, str]:
    """The address that edits each record, in one query for each kind. Those that the plan lacks are left out.

    ``rules`` are those of the problem that the records come from, where a rule is known by its position.
    """
    wanted = set(records)
    links = {each: reverse("plan_settings", args=[plan.pk]) for each in wanted if each.kind == "setting"}
    kinds = {each.kind for each in wanted}
    for kind in (kind for kind in RECORD_TYPES if kind.name in kinds):
        for name, key in _names(kind.model.objects.filter(plan=plan), kind.name):
            if (record := Record(kind.name, name)) in wanted and record not in links:
                links[record] = reverse(f"{kind.name}_edit", args=[key])
    return links | (_rule_links(plan, wanted, rules) if rules and "rule" in kinds else {})


def _rule_links(plan: Plan, wanted: set[Record], rules: Sequence[Rule]) -> dict[Record, str]:
    """A rule is still found once its importance or its note has changed."""
    stored = read_rules(plan.rules.all())
    keys = {gist(each.rule): each.row.pk for each in stored} | {
        each.rule: each.row.pk for each in stored if each.in_force
    }
    listed = ((Record("rule", str(number)), rule) for number, rule in enumerate(rules, 1))
    found = {record: keys.get(rule) or keys.get(gist(rule)) for record, rule in listed if record in wanted}
    return {record: reverse("rule_edit", args=[key]) for record, key in found.items() if key}


def _names(rows: QuerySet[Any], kind: str) -> Iterable[tuple[str, int]]:
    if kind == "section":
        return ((str(SectionKey(*name)), key) for *name, key in rows.values_list("course__name", "label", "pk"))
    return rows.values_list("meetings" if kind == "slot" else "name", "pk")
