"""Every department's published classes, read once for as many plans as need them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import solver
from scheduler.domain.identities import rows_then_and_now
from scheduler.domain.renames import Renames
from scheduler.domain.sharing import Sharing
from scheduler.domain.snapshots import decode_placements, thaw_offerings
from scheduler.models import Plan
from solver import Commitment, Placement
from solver.classes import list_classes


class Version(NamedTuple):
    """Its sections have today's names. ``renames`` lead to those of its professors and rooms."""

    classes: tuple[Commitment, ...]
    renames: Renames

    @classmethod
    def proposed(cls, plan: Plan, problem: solver.Problem, placements: solver.Schedule) -> "Version":
        """Of a schedule that is in today's names."""
        return cls(tuple(_classes(plan.department.name, problem, placements)), Renames.none())

    @classmethod
    def published(cls, classes: Iterable[Commitment], renames: Renames) -> "Version":
        named = ((each, tuple(renames.name("section", key) or key for key in each.names)) for each in classes)
        return cls(tuple(each if names == each.names else replace(each, names=names) for each, names in named), renames)


class InForce:
    """It reads when first asked, with a fixed number of queries, and doesn't see what changes after that.

    The ``proposed`` versions, by plan, stand as if they were published.
    """

    def __init__(self, term_id: int, proposed: Mapping[int, Version] | None = None) -> None:
        self._term_id, self._proposed = term_id, proposed or {}

    def beside(self, plan: Plan) -> list[tuple[int, Version]]:
        """The other plans' keys and versions, in order."""
        others = sorted({*self._stored, *self._proposed} - {plan.pk})
        return [(key, self._proposed.get(key) or self._published[key]) for key in others]

    @cached_property
    def sharing(self) -> Sharing:
        return Sharing(self._term_id)

    @cached_property
    def _stored(self) -> dict[int, tuple[str, str, str]]:
        """Each plan's department, snapshot and placements."""
        plans = Plan.objects.filter(term=self._term_id, published__isnull=False).exclude(pk__in=self._proposed)
        rows = plans.order_by("pk").values_list(
            "pk", "department__name", "published__snapshot", "published__placements"
        )
        return {row[0]: row[1:] for row in rows}

    @cached_property
    def _published(self) -> dict[int, Version]:
        rows = rows_then_and_now({key: snapshot for key, (_, snapshot, _) in self._stored.items()})
        classes = zip(self._stored, _as_published(tuple(self._stored.values())), strict=True)
        return {key: Version.published(its, Renames(*rows[key])) for key, its in classes}


@lru_cache(maxsize=4)
def _as_published(stored: tuple[tuple[str, str, str], ...]) -> list[tuple[Commitment, ...]]:
    problems = thaw_offerings([snapshot for _, snapshot, _ in stored])
    return [tuple(_classes(name, problems[snapshot], decode_placements(rows))) for name, snapshot, rows in stored]


def _classes(department: str, problem: solver.Problem, placements: solver.Schedule) -> Iterator[Commitment]:
    for klass in list_classes(replace(problem, commitments=())):
        at = placements.get(klass.keys[0], Placement())
        team = klass.fixed.professors if klass.team else at.professors
        placement = Placement(team, at.meetings, None if at.room == solver.NO_ROOM else at.room)
        load = problem.section[klass.keys[0]].load
        load = klass.course.credits if load is None else load
        yield Commitment(klass.keys, placement, load, klass.shares, klass.dates, department)
