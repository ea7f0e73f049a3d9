"""Stored rules in today's names, read with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

import solver
from scheduler.domain.rules.losses import LISTS, describe_loss
from scheduler.models import BaseRule, Mention, Plan, Room, Rule
from solver.numbers import plain_number
from solver.rules.sentences import sentence


@dataclass(frozen=True)
class ReadRule:
    """A department's or the campus's."""

    row: BaseRule
    rule: solver.Rule  # with the names that the term still has
    stated: solver.Rule  # with all that it was given
    loss: str  # why it is off until it is mended

    @property
    def in_force(self) -> bool:
        return self.row.active and not self.loss

    @property
    def shown(self) -> solver.Rule:
        return self.stated if self.loss else self.rule

    @property
    def lists(self) -> dict[str, list[str]]:
        """As ``save_record`` takes them."""
        return lists_of(self.rule)

    def __str__(self) -> str:
        return sentence(self.shown)


@dataclass(frozen=True)
class StoredRule(ReadRule):
    row: Rule


class Item(NamedTuple):
    """A mention as it reads today."""

    key: int
    rule_key: int
    part: str
    text: str  # as it is stored
    name: str
    present: bool  # not deleted, nor a professor who has left, a retired slot or a feature that no room has


def read_rules(rows: QuerySet[Rule]) -> list[StoredRule]:
    if not (rules := list(rows.all())):
        return []
    items = defaultdict(list)
    for item in read_items(rows):
        items[item.rule_key].append(item)
    return [StoredRule(row, *interpret(row, items[row.pk])) for row in rules]


def read_rule(row: Rule) -> StoredRule:
    """The row as it is given, with its stored lists."""
    return StoredRule(row, *interpret(row, list(read_items(Rule.objects.filter(pk=row.pk)))))


def rules_in_force(plan: Plan) -> list[StoredRule]:
    """In the order of the plan's problem."""
    return [each for each in read_rules(plan.rules.all()) if each.in_force]


def read_items(rules: QuerySet[Rule]) -> Iterator[Item]:
    rooms = Room.objects.filter(plan__in=rules.values("plan")).order_by().values_list("plan", "features")
    features = {(plan, feature) for plan, listed in rooms for feature in listed}
    rows = Mention.objects.filter(rule__in=rules.values("pk")).values_list(
        *("pk", "rule", "rule__plan", "part", "text", "literal", "professor__active", "slot__active"),
        *("section__course__name", "section__label", "professor__name", "course__name", "room__name", "slot__meetings"),
    )
    for key, rule, plan, part, text, literal, staying, in_use, course, label, *names in rows:
        name = str(solver.SectionKey(course, label)) if course else next(filter(None, names), "")
        if literal:
            yield Item(key, rule, part, text, text, part != "features" or (plan, text) in features)
        else:
            yield Item(key, rule, part, text, name or text, bool(name) and False not in (staying, in_use))


def to_rule(row: BaseRule, lists: Mapping[str, Sequence[str]]) -> solver.Rule:
    return solver.Rule(
        row.kind,
        professors=tuple(lists["professors"]),
        classes=tuple(lists["classes"]),
        when=solver.Meetings.parse(row.when or "none"),
        number=row.number,
        share=None if row.share is None else Decimal(plain_number(row.share)),
        slots=tuple(map(solver.Meetings.parse, dict.fromkeys(lists["slots"]))),
        rooms=tuple(lists["rooms"]),
        features=tuple(lists["features"]),
        weight=row.weight,
        note=row.note,
    )


def lists_of(rule: solver.Rule) -> dict[str, list[str]]:
    return {part: list(map(str, getattr(rule, part))) for part in LISTS}


def gist(rule: solver.Rule) -> solver.Rule:
    """What it asks for, however much it matters. Two rules with one gist are the same rule."""
    return replace(rule, slots=tuple(dict.fromkeys(rule.slots)), weight=None, note="")


def interpret(row: BaseRule, items: Sequence[Item]) -> tuple[solver.Rule, solver.Rule, str]:
    """What is left of it, what it states, and why it is off."""

    def named(chosen: Iterable[Item]) -> solver.Rule:
        lists = defaultdict(list)
        for item in chosen:
            lists[item.part].append(item.name)
        return to_rule(row, lists)

    stated, present = named(items), [item for item in items if item.present]
    left = stated if len(present) == len(items) else named(present)
    return left, stated, describe_loss(stated, left)
