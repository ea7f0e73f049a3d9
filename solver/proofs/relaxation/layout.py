"""Each professor's offers and shapes, in as much detail as can be afforded."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from solver.deadline import Deadline
from solver.problem import STAFF
from solver.proofs.loads import Limits
from solver.proofs.relaxation.shapes import Group, Person, list_shapes
from solver.proofs.relaxation.tasks import Offer, Tasks

MOST_ARCS = 2500  # for one professor
MOST_WORK = 1_000_000  # arcs and spots tried in all, about a second of Python; after that, one professor may have
FEW_ARCS = 40
MOST_CLASSES = 40  # for a professor whose week is looked at
ANY_LOAD = Limits(0, 0, 0, 0, -1)

Offers = dict[Group, list[Offer]]
View = tuple[Person, list[list[Offer]], float]  # with the offers of each group, and the most arcs to allow


def lay_out(tasks: Tasks, deadline: Deadline) -> Layout:
    layout = Layout(tasks)
    for name in tasks.offers:
        deadline.check()
        any(layout.add(name, *view) for view in _views(tasks, name, MOST_ARCS if layout.work < MOST_WORK else FEW_ARCS))
    for offer in tasks.staff_offers:
        group = Group(0, False, False, (), 1)
        layout.add(STAFF, Person((group,), ANY_LOAD, 0, 0), [[offer]], math.inf)
    return layout


def _views(tasks: Tasks, name: str, most_week_arcs: int) -> Iterator[View]:
    """A professor in less and less detail: with their week, with their load alone, and with neither."""
    term, offers = tasks.domains.term, tasks.offers[name]
    limits = Limits.of(term.load_limits[name], tasks.scale)
    unpreferred = term.weights["no_preferred_course"] if term.problem.professor[name].prefers else 0

    def view(offers: Offers, limits: Limits, most_arcs: float, pinned_cost: int = 0) -> View:
        spare = limits.highest - sum(group.load * len(each) for group, each in offers.items() if group.forced)
        ordered = sorted(offers, key=lambda group: (not group.forced, -group.load, group))
        groups = tuple(group._replace(most=_most(group, len(offers[group]), spare)) for group in ordered)
        person = Person(groups, limits, term.weights["S1"], unpreferred, pinned_cost)
        return person, [offers[each] for each in ordered], most_arcs

    detailed = view(offers, limits, most_week_arcs)
    if sum(group.most for group in detailed[0].groups) <= MOST_CLASSES:
        yield detailed
    pinned_cost = tasks.weeks.pinned_cost(name)
    yield view(_merged(offers, entries=()), limits, 4 * MOST_ARCS, pinned_cost)
    yield view(_merged(offers, entries=(), load=0), ANY_LOAD, math.inf, pinned_cost)


def _most(group: Group, offered: int, spare: int) -> int:
    return offered if group.forced or not group.load else max(min(offered, spare // group.load), 0)


def _merged(offers: Offers, **forgotten: object) -> Offers:
    merged: Offers = defaultdict(list)
    for group, each in offers.items():
        merged[group._replace(**forgotten)] += each  # type: ignore[arg-type]
    return merged


class Layout:
    """A ``Market``'s rows. ``names`` says who makes each offer; ``scratch`` is room for any one person's work."""

    def __init__(self, tasks: Tasks) -> None:
        self.weeks = tasks.weeks
        self.people: list[tuple[int, ...]] = []
        self.groups: list[tuple[int, ...]] = []
        self.arcs: list[tuple[int, int, int]] = []
        self.ends: list[tuple[int, float]] = []
        self.offers: list[Offer] = []
        self.names: list[str] = []
        self.graphs: dict[Person, tuple[int, ...] | None] = {}
        self.scratch = 1
        self._arcs_tried = 0

    @property
    def work(self) -> int:
        return self._arcs_tried + self.weeks.work

    def add(self, name: str, person: Person, offers: list[list[Offer]], most_arcs: float) -> bool:
        """Whether the person's shapes were few enough."""
        if person not in self.graphs:
            self.graphs[person] = self._graph(person, most_arcs)
        if (graph := self.graphs[person]) is None:
            return False
        self.people.append((len(self.groups), len(self.groups) + len(offers), *graph))
        links = 0
        for group, each in zip(person.groups, offers, strict=True):
            first = len(self.offers)
            self.groups.append((first, first + len(each), group.most, *group.lanes, not group.entries))
            self.offers += each
            self.names += [name] * len(each)
            links += 3 * len(each) * group.cells
        self.scratch = max(self.scratch, links + 1)
        return True

    def _graph(self, person: Person, most_arcs: float) -> tuple[int, ...] | None:
        shapes = list_shapes(person, self.weeks, most_arcs)
        self._arcs_tried += len(shapes.arcs) if shapes else int(most_arcs)
        if shapes is None:
            return None
        first_arc, first_end = len(self.arcs), len(self.ends)
        self.arcs += shapes.arcs
        self.ends += shapes.ends
        self.scratch = max([self.scratch, *(node + 1 for node, _ in shapes.ends[-1:])])
        return first_arc, len(self.arcs), first_end, len(self.ends)
