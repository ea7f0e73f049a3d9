"""Every kind of rule that a department can state, each defined once: its fields, its sentence and what it counts."""

from solver.rules.kinds import about_classes, about_pairs, about_totals, about_weeks
from solver.rules.kinds.kind import RuleKind, Takes, Topic, Value

KINDS: dict[str, RuleKind] = {
    kind.key: kind for module in (about_classes, about_pairs, about_weeks, about_totals) for kind in module.KINDS
}

__all__ = ["KINDS", "RuleKind", "Takes", "Topic", "Value"]
