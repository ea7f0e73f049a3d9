"""Reasons, each with links to the records that it names."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scheduler.models import Plan
from scheduler.views.records.links import record_links
from scheduler.views.records.readiness import name_links
from solver import Rule
from solver.result import Reason

MOST_SHOWN = 25


class LinkedReasons(NamedTuple):
    rows: list[tuple[Reason, list[tuple[str, str]]]]  # each with (address, name) pairs
    total: int

    @property
    def more(self) -> int:
        return self.total - len(self.rows)

    @property
    def mends(self) -> bool:
        return any(reason.mends for reason, _ in self.rows)


def link_reasons(plan: Plan, reasons: Iterable[Reason], rules: Sequence[Rule] = ()) -> LinkedReasons:
    """``rules`` are those of the problem that the reasons are about."""
    every = list(reasons)
    shown = every[:MOST_SHOWN]
    links = record_links(plan, (record for reason in shown for record in reason.records), rules)
    return LinkedReasons([(each, name_links(each.records, links, rules)) for each in shown], len(every))
