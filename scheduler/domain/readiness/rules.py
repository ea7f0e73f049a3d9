"""Rules that are not doing what they were written for."""

from collections.abc import Iterable, Iterator

from scheduler.domain.readiness.findings import Finding, gather
from scheduler.domain.rules.reading import StoredRule
from scheduler.domain.rules.warnings import find_idle
from solver import Problem, Reason, Record


def find_rule_doubts(rules: Iterable[StoredRule], problem: Problem) -> Iterator[Finding]:
    # A professor's own wishes leave with them, and come back with them.
    wanted = (each for each in rules if each.rule.professors or not each.row.wished_by_id)
    lost = (Reason(f"“{each}”. {each.loss}") for each in wanted if each.loss)
    yield from gather("rule", "switched off, to mend or delete", lost, route="rules")
    warnings = find_idle(problem)
    idle = (
        Reason(warnings[rule], records=(Record("rule", str(number)),))
        for number, rule in enumerate(problem.rules, 1)
        if rule in warnings
    )
    yield from gather("rule", "with little or no effect", idle)
