"""What other departments have published, as far as it touches one plan."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

import solver
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Plan, Professor, Schedule
from solver import STAFF, Commitment, Placement, SectionKey
from solver.classes import cross_listed_groups, merge
from solver.term import Term
from termfiles.names import Directory, Names


def find_commitments(
    plan: Plan, problem: solver.Problem, placements: solver.Schedule | None = None
) -> tuple[Commitment, ...]:
    """The published classes that share a professor or a room with ``problem``, or that one of its courses names.

    A section that two departments list is one class only where they agree on it. ``placements`` say what this one
    has for it: by default, the term's own start.
    """
    in_force = Plan.objects.filter(term_id=plan.term_id).exclude(pk=plan.pk).values("published")
    schedules = list(Schedule.objects.filter(pk__in=in_force).select_related("plan__department").order_by("plan_id"))
    if not schedules:
        return ()
    people = Professor.objects.filter(plan__term_id=plan.term_id).exclude(campus_id="")
    ids: dict[int, dict[str, str]] = {each: {} for each in (plan.pk, *(each.plan_id for each in schedules))}
    for plan_id, name, campus_id in people.values_list("plan_id", "name", "campus_id"):
        ids.setdefault(plan_id, {})[name] = campus_id
    named = {other for course in problem.courses for other in (*course.incompatible, *course.take_together)}
    ours = _OurNames(problem, ids[plan.pk])
    published = (each for schedule in schedules for each in _classes(schedule, ours, ids[schedule.plan_id]))
    touching = (each for each in published if _touches(each, problem, named))
    return tuple(_once_each(touching, ours, _own_listings(problem, placements or {})))


class _OurNames:
    """Another department's names as this one spells them. Case, spaces and leading zeros make no difference."""

    def __init__(self, problem: solver.Problem, campus_ids: Mapping[str, str]) -> None:
        self.known, self._ids = Directory(problem), campus_ids
        self._by_id = {campus_id: name for name, campus_id in campus_ids.items()}
        self._known_ids = Names(self._by_id)

    def professor(self, spellings: Iterable[str], campus_id: str) -> str:
        """Campus IDs outrank names: they join two spellings of one person, and part two people with one name."""
        if same := self._by_id.get(self._known_ids.match(campus_id)):
            return same
        name = _first_known(self.known.professors, spellings)
        return f"{name} ({campus_id})" if campus_id and name in self._ids else name


def _first_known(ours: Names, spellings: Iterable[str]) -> str:
    matches = list(map(ours.match, spellings))
    return next((name for name in matches if name in ours.exact), matches[0])


def _classes(schedule: Schedule, ours: _OurNames, their_ids: Mapping[str, str]) -> Iterator[Commitment]:
    """Someone or somewhere that was renamed after publishing is known by either name."""
    problem, placements = problem_of(schedule), placements_of(schedule)
    renames = Renames.since(schedule.plan, schedule.snapshot_id)
    people, rooms = {}, {}
    for name in problem.professor:
        now = renames.name("professor", name)
        people[name] = ours.professor((now or name, name), their_ids.get(now or "", ""))
    for name in filter(None, {each.room for each in placements.values()} - {solver.NO_ROOM}):
        rooms[name] = _first_known(ours.known.rooms, (renames.name("room", name) or name, name))
    for klass in Term.of(problem).own_classes:
        placement = placements.get(klass.keys[0], Placement())
        team = klass.fixed.professors if klass.team else placement.professors
        load: Decimal | None = problem.section[klass.keys[0]].load
        yield Commitment(
            names=tuple(renames.name("section", key) or key for key in klass.keys),
            placement=Placement(
                tuple(people.get(name, name) for name in team), placement.meetings, rooms.get(placement.room or "")
            ),
            load=klass.course.credits if load is None else load,
            shares=klass.shares,
            dates=klass.dates,
            department=schedule.plan.department.name,
        )


def _touches(commitment: Commitment, problem: solver.Problem, named: set[str]) -> bool:
    return (
        any(name in problem.professor for name in commitment.placement.professors)
        or commitment.placement.room in problem.room
        or any(key.course in named for key in commitment.names)
    )


_Listing = tuple[Placement, solver.Dates | None]


def _own_listings(problem: solver.Problem, placements: solver.Schedule) -> dict[SectionKey, list[_Listing]]:
    found: dict[SectionKey, list[_Listing]] = {}
    for group in cross_listed_groups(problem):
        placement = merge([placements.get(each.key, each.given) for each in group])
        dates = next((each.dates for each in group if each.dates), None)
        found |= {each.key: [(placement, dates)] for each in group}
    return found


def _once_each(
    commitments: Iterable[Commitment], ours: _OurNames, listed: dict[SectionKey, list[_Listing]]
) -> Iterator[Commitment]:
    """Without those that are listed already. One that only shares a name gains its department's, to tell them apart."""
    for each in commitments:
        keys, listing = [ours.known.section(*key) for key in each.names], (each.placement, each.dates)
        if any(_agree(listing, other) for key in keys for other in listed.get(key, ())):
            continue
        names = tuple(
            name._replace(label=f"{name.label} ({each.department})") if key in listed else name
            for name, key in zip(each.names, keys, strict=True)
        )
        for key in keys:
            listed[key] = [*listed.get(key, ()), listing]
        yield replace(each, names=names)


def _agree(one: _Listing, other: _Listing) -> bool:
    """What one of them leaves open is no disagreement. Dates are left open by a class that runs all term."""
    first, second = (
        (set(at.professors) - {STAFF} or None, at.meetings, at.room or None, dates) for at, dates in (one, other)
    )
    return all(a is None or b is None or a == b for a, b in zip(first, second, strict=True))
