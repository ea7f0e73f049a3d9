"""Following records from one state of a plan to another, whatever they are called in each."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import solver
from scheduler.domain.identities import NAMED, Name, Rows, rows_now, rows_then
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Plan
from solver import Placement, Problem, SectionKey

N = TypeVar("N", str, SectionKey)
V = TypeVar("V")


class Renames:
    """A record is followed by its row. One whose row has gone is the new record with its name, if there is one."""

    def __init__(self, then: Rows, now: Rows) -> None:
        self._then, self._names = then, {kind: _by_row(then[kind], now[kind]) for kind in NAMED}

    @classmethod
    def none(cls) -> "Renames":
        no_rows: Rows = {kind: {} for kind in NAMED}
        return cls(no_rows, no_rows)

    @classmethod
    def since(cls, plan: Plan, snapshot: str, current: Problem | None = None) -> "Renames":
        """To the plan's records. Given them as ``current``, it can also guess at those whose row isn't known."""
        renames = cls(rows_then(plan, snapshot), rows_now(plan))
        return renames._guess(thaw_problem(snapshot), current) if current else renames

    @classmethod
    def between(cls, plan: Plan, old: str, new: str) -> "Renames":
        """From one of the plan's snapshots to another."""
        if old == new:
            return cls.none()
        return cls(rows_then(plan, old), rows_then(plan, new))._guess(thaw_problem(old), thaw_problem(new))

    def name(self, kind: str, old: N) -> N | None:
        """Nothing, where the record has gone and another has taken its name. Otherwise one that has gone keeps it."""
        new: N | None = self._names[kind].get(old, old)
        return new

    def placement(self, old: Placement) -> Placement:
        professors = tuple(filter(None, (self.name("professor", name) for name in old.professors)))
        return Placement(professors, old.meetings, old.room and self.name("room", old.room))

    def by_section(self, values: Mapping[SectionKey, V]) -> dict[SectionKey, V]:
        return {new: value for key, value in values.items() if (new := self.name("section", key))}

    def schedule(self, old: solver.Schedule) -> dict[SectionKey, Placement]:
        return {key: self.placement(row) for key, row in self.by_section(old).items()}

    def _guess(self, old: Problem, new: Problem) -> "Renames":
        """A record whose row isn't known was renamed if it, and it alone, is just like one that is new."""
        for kind, each in NAMED.items():
            before, after, names = each.records(old), each.records(new), self._names[kind]
            alike: dict[object, tuple[list[Name], list[Name]]] = defaultdict(lambda: ([], []))
            for name in before.keys() - after.keys() - self._then[kind].keys():
                alike[self._likeness(before[name])][0].append(name)
            for name in after.keys() - before.keys() - set(names.values()) if alike else ():
                alike[_nameless(after[name])][1].append(name)
            names |= {gone[0]: added[0] for gone, added in alike.values() if len(gone) == len(added) == 1}
        for key in old.section.keys() - self._then["section"].keys() - self._names["section"].keys():
            if (course := self.name("course", key.course)) and SectionKey(course, key.label) in new.section:
                self._names["section"][key] = SectionKey(course, key.label)
        return self

    def _likeness(self, old: Any) -> object:
        if isinstance(old, solver.Course):
            old = replace(old, professors=tuple(sorted(self.placement(Placement(old.professors)).professors)))
        return _nameless(old)


def _nameless(record: Any) -> object:
    if isinstance(record, solver.Section):
        return replace(record, label="")
    links: dict[str, Any] = dict.fromkeys(
        {"incompatible", "take_together", "prefers", "avoids"} & vars(record).keys(), ()
    )
    return replace(record, name="", **links)


def _by_row(then: Mapping[Name, int], now: Mapping[Name, int]) -> dict[Name, Any]:
    names = {pk: name for name, pk in now.items()}
    renamed = {name: names[pk] for name, pk in then.items() if names.get(pk, name) != name}
    return dict.fromkeys(renamed.values()) | renamed
