"""Reasons, each with links to the records that it names."""

from collections.abc import Iterable
from typing import NamedTuple

from scheduler.models import Plan
from scheduler.views.records.links import record_links
from scheduler.views.records.readiness import name_links
from solver.result import Reason

MOST_SHOWN = 25


class LinkedReasons(NamedTuple):
    rows: list[tuple[Reason, list[tuple[str, str]]]]  # each with (address, name) pairs
    more: int


def link_reasons(plan: Plan, reasons: Iterable[Reason]) -> LinkedReasons:
    every = list(reasons)
    shown = every[:MOST_SHOWN]
    links = record_links(plan, (record for reason in shown for record in reason.records))
    return LinkedReasons([(each, name_links(each.records, links)) for each in shown], len(every) - len(shown))
