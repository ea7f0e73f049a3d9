"""Records in words, for the log and for telling one editor what another changed."""

from collections.abc import Mapping
from datetime import time
from decimal import Decimal

from django.db.models import Model
from django.utils.text import capfirst

from scheduler.domain.records.values import LISTS, Related, own_fields
from scheduler.domain.rules.importance import describe_weight
from scheduler.domain.rules.owners import read_any
from scheduler.models import AnyRule, Plan
from solver import EVERYONE
from solver.numbers import plain_number
from solver.rules.catalog import RULES
from solver.rules.kinds import KINDS

Description = Mapping[str, str]
Change = tuple[str, str, str]


def title_of(record: Model) -> str:
    """Such as "the course MATH 140"."""
    if isinstance(record, Plan):
        return f"the settings of {record}"
    return f"the {record._meta.verbose_name} {name_of(record)}"


def name_of(record: Model) -> str:
    return f"“{read_any(record)}”" if isinstance(record, AnyRule) else str(record)


def describe_record(record: Model, related: Related) -> dict[str, str]:
    """Each field and list as text, by its name."""
    values = {field.name: text_of(getattr(record, field.name)) for field in own_fields(record)}
    if isinstance(record, AnyRule):
        return values | _rule_in_words(record, related)
    return values | {name: "; ".join(sorted(map(str, rows))) for name, rows in related.items()}


def _rule_in_words(rule: AnyRule, related: Related) -> dict[str, str]:
    """Its lists keep their order, which may matter."""
    lists = {
        name: " | ".join("Every professor" if (name, item) == ("professors", EVERYONE) else item for item in items)
        for name, items in related.items()
    }
    return lists | {"kind": KINDS[rule.kind].title, "weight": describe_weight(rule.weight)}


def list_changes(record: Model, before: Description, after: Description) -> list[Change]:
    """What differs, as (what, before, after)."""
    labels = {field.name: field.verbose_name for field in own_fields(record)} | LISTS.get(type(record), {})
    return [
        (capfirst(str(label)), before.get(name, ""), after.get(name, ""))
        for name, label in labels.items()
        if before.get(name, "") != after.get(name, "")
    ]


def text_of(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case Decimal():
            return plain_number(value)
        case time():
            return f"{value:%H:%M}"
        case list():
            return " | ".join(value)
        case dict():
            return "; ".join(f"{rule.title}: {value[key]}" for key, rule in RULES.items() if key in value)
    return str(value)
