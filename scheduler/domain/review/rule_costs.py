"""What each rule costs a schedule. The department's own are as they stood when the schedule was made."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from solver import Rule, Score, Violation
from solver.rules.catalog import RULES, Source
from solver.rules.sentences import sentence
from solver.term import Term


@dataclass(frozen=True, eq=False)
class RuleCost:
    source: Source
    violations: Sequence[Violation]
    exceptions: Sequence[Violation]
    count_before: int | None

    @cached_property
    def title(self) -> str:
        return sentence(self.stated) if self.stated else RULES[self.source.key].title

    @property
    def stated(self) -> Rule | None:
        return self.source.stated

    @property
    def number(self) -> int | None:
        """Of one of the department's own, as a ``Record`` names it."""
        return None if self.source.row is None else self.source.row + 1

    @property
    def note(self) -> str:
        return self.stated.note if self.stated else ""

    @property
    def hard(self) -> bool:
        return self.source.hard

    @cached_property
    def count(self) -> int:
        return sum(each.count for each in self.violations)

    @cached_property
    def penalty(self) -> int:
        return sum(each.points for each in self.violations)


def built_in_costs(term: Term, score: Score, before: Score | None) -> list[RuleCost]:
    counts = [before.counts[key] for key in term.sources] if before else None
    return _costs(list(term.sources.values()), score, counts)


def stated_costs(term: Term, score: Score, before: Score | None = None) -> list[RuleCost]:
    """In the term's order."""
    sources = [Source.of_row(row, rule) for row, rule in enumerate(term.problem.rules)]
    return _costs(sources, score, before.rule_counts if before else None)


def worst_first(costs: Iterable[RuleCost]) -> list[RuleCost]:
    """Broken hard rules, then the costliest, then those with pinned exceptions, then the kept."""
    return sorted(
        costs, key=lambda each: (not (each.count and each.hard), -each.penalty, -each.count, not each.exceptions)
    )


def _costs(sources: Sequence[Source], score: Score, before: Sequence[int] | None) -> list[RuleCost]:
    violations, exceptions = _by_rule(score.violations), _by_rule(score.exceptions)
    return [
        RuleCost(each, violations.get(key, ()), exceptions.get(key, ()), before[place] if before else None)
        for place, each in enumerate(sources)
        for key in [(each.key, each.row)]
    ]


def _by_rule(violations: Iterable[Violation]) -> dict[tuple[str, int | None], list[Violation]]:
    found = defaultdict(list)
    for each in violations:
        found[each.rule, each.row].append(each)
    return found
