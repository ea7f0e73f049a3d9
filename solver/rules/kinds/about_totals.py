"""Rules on how many classes meet when."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from solver.problem import Rule
from solver.rules.catalog import Source
from solver.rules.kinds.kind import RuleKind, Takes, Topic, Value
from solver.rules.primitives import Cap
from solver.rules.selection import Selector
from solver.times import Meetings


@dataclass(frozen=True, kw_only=True)
class TotalKind(RuleKind):
    """Limits the classes at ``times``, or without that test, the classes at the busiest minute."""

    topic = Topic.TOTALS
    value: Value = Value.NUMBER_OR_SHARE
    times: Callable[[Rule, Meetings], bool] | None = None
    at_least: bool = False

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterator[Cap]:
        classes = tuple(klass.index for klass in select.classes(rule.classes) if not klass.outside)
        times = cache(partial(self.times, rule)) if self.times else None
        yield Cap(source, classes, rule.number, rule.share, times, self.at_least)


def _starts_within(rule: Rule, meetings: Meetings) -> bool:
    return any(each.day == span.day and span.start <= each.start < span.end for each in meetings for span in rule.when)


KINDS = (
    TotalKind(
        "max_starting",
        "Cap the classes that start in certain hours, such as prime time",
        "At most {total} [starts|start] on {when}",
        when=Takes.MUST,
        times=_starts_within,
    ),
    TotalKind(
        "min_starting",
        "Have enough classes start in certain hours, such as Fridays",
        "At least {total} [starts|start] on {when}",
        when=Takes.MUST,
        times=_starts_within,
        at_least=True,
    ),
    TotalKind("max_at_once", "Cap the classes that meet at once", "At most {total} [meets|meet] at once"),
)
