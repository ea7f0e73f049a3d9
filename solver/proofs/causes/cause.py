"""A set of needs that can't all be met."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from solver.problem import Record
from solver.proofs.needs import Need, NeedKind, rows_of
from solver.result import Reason
from solver.term import Term

MOST_RECORDS = 20


@dataclass(frozen=True)
class Cause:
    """``check`` names the counting check that found it, if one did. ``records`` replaces those of the needs."""

    text: str
    needs: frozenset[Need]
    check: str = ""
    records: tuple[Record, ...] = ()
    shortfall: int = 1  # the fewest more rooms, or the least rise in the cap, that could remove it

    def of_kind(self, *kinds: NeedKind) -> list[Need]:
        return sorted(need for need in self.needs if need.kind in kinds)

    def reason(self, term: Term, mend: str = "") -> Reason:
        ordered = sorted(self.needs, key=lambda need: (need.kind == NeedKind.SCHEDULED, need))
        rules = [Record("rule", str(row + 1)) for row in rows_of(self.needs)]
        others = self.records or (record for need in ordered for record in _records(term, need))
        return Reason(self.text, mend, tuple(dict.fromkeys([*rules, *others]))[:MOST_RECORDS])


def _records(term: Term, need: Need) -> Iterator[Record]:
    match need.kind:
        case NeedKind.SCHEDULED:
            if need.key in term.class_of:
                yield Record("section", str(need.key))
                yield Record("course", need.name)
        case NeedKind.INCOMPATIBLE | NeedKind.TOGETHER | NeedKind.COURSE_PARTS:
            yield from (Record("course", name) for name in (need.name, need.other) if name in term.problem.course)
        case NeedKind.PARTS:
            yield Record("section", str(need.key))
        case NeedKind.ROOM:
            yield Record("room", need.name)
        case NeedKind.BLOCKED:
            yield Record("blocked_time", need.name)
        case NeedKind.CAP:
            yield Record("setting", "max_at_once")
        case _ if need.name:
            yield Record("professor", need.name)
