"""All that differs between a department's rule and the campus's, for what edits either."""

from collections.abc import Mapping, Sequence

from scheduler.domain.policy.naming import CampusNameable
from scheduler.domain.policy.reading import read_campus_rules
from scheduler.domain.rules.losses import names_of
from scheduler.domain.rules.mentions import Nameable, Vocabulary
from scheduler.domain.rules.reading import ReadRule, read_rule, read_rules, to_rule
from scheduler.models import AnyRule, CampusRule


def nameable_by(row: AnyRule) -> Vocabulary:
    return CampusNameable(row.term) if isinstance(row, CampusRule) else Nameable(row.plan)


def read_any(row: AnyRule) -> ReadRule:
    return read_campus_rules([row])[0] if isinstance(row, CampusRule) else read_rule(row)


def read_others(row: AnyRule) -> Sequence[ReadRule]:
    """Its owner's other rules of its kind."""
    if isinstance(row, CampusRule):
        return read_campus_rules(list(row.term.campus_rules.filter(kind=row.kind).exclude(pk=row.pk)))
    return read_rules(row.plan.rules.filter(kind=row.kind).exclude(pk=row.pk))


def store_lists(row: AnyRule, lists: Mapping[str, Sequence[str]]) -> None:
    row.mentions.all().delete()
    departments = (("departments", name) for name in dict.fromkeys(lists.get("departments", ())))
    nameable_by(row).mention((row.pk, name) for name in (*names_of(to_rule(row, lists)), *departments))
