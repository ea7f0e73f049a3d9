"""A rule as one line of a list."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import solver
from scheduler.domain.rules.importance import describe_points, name_weight
from scheduler.domain.rules.reading import ReadRule
from scheduler.domain.rules.subjects import rules_about
from scheduler.models import CampusRule, Course, Professor, Room
from scheduler.templatetags.common import when

MOST_ON_A_RECORD = 40


class Line(NamedTuple):
    stored: ReadRule
    sentence: str
    warning: str = ""
    reach: str = ""  # of one of the campus's

    @classmethod
    def of(cls, stored: ReadRule, warnings: Mapping[solver.Rule, str] | None = None) -> "Line":
        warning = warnings.get(stored.rule, "") if warnings and stored.in_force else ""
        return cls(stored, when(str(stored)), warning and warning.replace(f"“{stored}”", "It", 1))

    @property
    def routes(self) -> str:
        """What the names of its pages begin with."""
        return "campus_rule" if isinstance(self.stored.row, CampusRule) else "rule"

    @property
    def importance(self) -> str:
        return name_weight(self.stored.rule.weight)

    @property
    def points(self) -> str:
        return describe_points(self.stored.rule.weight)

    @property
    def needs_attention(self) -> bool:
        return bool(self.stored.loss or self.warning)


def rules_context(record: object) -> dict[str, Any]:
    """For rules/parts/about_record.html."""
    if not isinstance(record, Professor | Course | Room):
        return {}
    rules = rules_about(record)
    lines = [Line.of(each) for each in rules[:MOST_ON_A_RECORD]]
    return {"rules": {"lines": lines, "total": len(rules), "name": record.name, "of": record._meta.model_name}}
