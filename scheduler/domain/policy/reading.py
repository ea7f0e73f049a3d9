"""The campus's rules in today's names, read with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from scheduler.domain.policy.naming import Offered, read_offered
from scheduler.domain.rules.reading import Item, ReadRule, interpret, lists_of
from scheduler.models import CampusMention, CampusRule, Plan
from solver.numbers import join_names
from solver.problem import PREFIX_MARK
from solver.rules.kinds import KINDS, Topic


@dataclass(frozen=True)
class Policy(ReadRule):
    row: CampusRule
    departments: dict[int, str] | None  # None is every department
    courses: list[Offered]  # those that its list takes in, by name or by prefix

    @property
    def lists(self) -> dict[str, list[str]]:
        return lists_of(self.rule) | {"departments": list((self.departments or {}).values())}

    @cached_property
    def plans(self) -> set[int]:
        """Those that have one of its courses."""
        return {each.plan for each in self.courses}

    @property
    def spans(self) -> bool:
        """Whether it relates one department's classes to another's. Any other rule holds in each by itself."""
        kind = KINDS[self.rule.kind]
        return len(self.plans) > 1 and (kind.compares_all or (kind.topic == Topic.WEEK and not self.rule.professors))

    @property
    def idle(self) -> str:
        """Why it can have no effect, if so."""
        empty = self.in_force and self.rule.classes and not self.courses
        return "It can have no effect: none of its departments has any of its courses." if empty else ""

    def is_for(self, plan: Plan) -> bool:
        chosen = self.departments is None or plan.department_id in self.departments
        return self.in_force and chosen and (not self.rule.classes or plan.pk in self.plans)


def read_policy(term_id: int) -> list[Policy]:
    return read_campus_rules(list(CampusRule.objects.filter(term=term_id)))


def policy_for(plan: Plan) -> list[Policy]:
    return [each for each in read_policy(plan.term_id) if each.is_for(plan)]


def read_campus_rules(rows: Sequence[CampusRule]) -> list[Policy]:
    """Each row as it is given, with its stored lists."""
    if not rows:
        return []
    mentions, offered = defaultdict(list), dict[int, list[Offered]]()
    for each in CampusMention.objects.filter(rule__in=rows).select_related("person", "room", "department"):
        mentions[each.rule_id].append(each)
    for row in rows:
        if row.term_id not in offered and any(each.part == "classes" for each in mentions[row.pk]):
            offered[row.term_id] = read_offered(row.term_id)
    return [_policy(row, mentions[row.pk], offered.get(row.term_id, ())) for row in rows]


def _policy(row: CampusRule, mentions: Sequence[CampusMention], offered: Iterable[Offered]) -> Policy:
    keys = {each.course_id for each in mentions}
    prefixes = tuple(e.text.removesuffix(PREFIX_MARK) for e in mentions if e.literal and e.part == "classes")
    courses = [each for each in offered if each.key in keys or each.name.startswith(prefixes)]
    names = {each.key: each.campus_name for each in courses}
    rule, stated, loss = interpret(row, [_item(each, names) for each in mentions if each.part != "departments"])
    if not (chosen := [each for each in mentions if each.part == "departments"]):
        return Policy(row, rule, stated, loss, None, courses)
    departments = {each.department.pk: each.department.name for each in chosen if each.department}
    if not departments:
        loss = loss or f"The campus no longer has {join_names([each.text for each in chosen], 'or')}."
    return Policy(row, rule, stated, loss, departments, [e for e in courses if e.department_key in departments])


def _item(mention: CampusMention, courses: dict[int, str]) -> Item:
    record = mention.person or mention.room
    name = record.name if record else courses.get(mention.course_id or 0)
    present = mention.literal or bool(name)
    return Item(mention.pk, mention.rule_id, mention.part, mention.text, name or mention.text, present)
