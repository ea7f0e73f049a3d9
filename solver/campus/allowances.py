"""The broken rules that are not the campus's to mend."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable

from solver.campus.members import Party
from solver.campus.views import View
from solver.rules.catalog import Violation
from solver.rules.wording import is_total


class Allowances:
    """Each is for one way of breaking a rule, as often as the submitted schedules do.

    ``views`` have the classes where they were submitted, and ``found`` is what the scorer counts in each.
    """

    def __init__(self, found: Iterable[tuple[View, Iterable[Violation]]]) -> None:
        self._counts: Counter[Hashable] = Counter()
        self._at_first: set[Hashable] = set()
        for view, violations in found:
            broken = list(filter(view.is_broken, violations))
            self._at_first.update(_identity(view, each) for each in broken)
            if view.party and broken:
                accepted = _accepted(view.party)
                for each in broken:
                    if any(_covers(known, each) for known in accepted[each.rule, each.row, each.professor]):
                        self._counts[_identity(view, each)] += each.count

    def is_new(self, view: View, violation: Violation) -> bool:
        return _identity(view, violation) not in self._at_first

    def beyond(self, view: View, violations: Iterable[Violation]) -> list[tuple[Violation, int]]:
        """The hard violations that are to be mended, each with how much of it."""
        found, used = [], Counter[Hashable]()
        for each in filter(view.is_broken, violations):
            used[identity := _identity(view, each)] += each.count
            if (excess := min(each.count, used[identity] - self._counts[identity])) > 0:
                found.append((each, excess))
        return found


def _accepted(party: Party) -> dict[Hashable, list[Violation]]:
    found: dict[Hashable, list[Violation]] = defaultdict(list)
    for each in (*party.department.accepted, *(own for own in party.alone.hard_violations if own.row is None)):
        found[each.rule, each.row, each.professor].append(each)
    return found


def _covers(known: Violation, violation: Violation) -> bool:
    """Beside other departments' classes, a load or a week may name more than it did alone."""
    return is_total(violation) or set(known.sections) <= set(violation.sections)


def _identity(view: View, violation: Violation) -> Hashable:
    classes = None if is_total(violation) else frozenset(view.named_in(violation))
    return view.party, violation.rule, violation.row, violation.professor, violation.room, classes
