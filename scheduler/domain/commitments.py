"""What other departments have published, as far as it touches one plan."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache, lru_cache

import solver
from scheduler.domain.identities import rows_then_and_now
from scheduler.domain.renames import Renames
from scheduler.domain.sharing import Kind, Roster, Row, Sharing
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Plan, Schedule
from solver import STAFF, Commitment, Placement, SectionKey
from solver.classes import cross_listed_groups, merge
from solver.term import Term
from termfiles.names import Directory


def find_commitments(
    plan: Plan, problem: solver.Problem, placements: solver.Schedule | None = None, also: Iterable[str] = ()
) -> tuple[Commitment, ...]:
    """The published classes that share a professor or a room with ``problem``, or that one of its courses names.

    A section that two departments list is one class only where they agree on it. ``placements`` say what this one
    has for it: by default, the term's own start. The classes of the courses in ``also`` are taken as well.
    """
    in_force = Plan.objects.filter(term_id=plan.term_id).exclude(pk=plan.pk).values("published")
    schedules = list(
        Schedule.objects.filter(pk__in=in_force).select_related("plan__department").defer("start").order_by("plan_id")
    )
    if not schedules:
        return ()
    named = {other for course in problem.courses for other in (*course.incompatible, *course.take_together)}
    named.update(also)
    sharing = Sharing(plan.term_id)
    people = sharing.roster("professor", plan.pk, problem.professor)
    rooms = sharing.roster("room", plan.pk, problem.room)
    rows = rows_then_and_now({each.plan_id: each.snapshot_id for each in schedules})
    published = (
        each
        for schedule in schedules
        for each in _classes(schedule, Renames(*rows[schedule.plan_id]), sharing, {"professor": people, "room": rooms})
    )
    touching = (_beside_shares(each, people) for each in published if _touches(each, problem, named))
    return tuple(_once_each(touching, Directory(problem), _own_listings(problem, placements or {})))


def _classes(schedule: Schedule, renames: Renames, sharing: Sharing, ours: dict[Kind, Roster]) -> Iterator[Commitment]:
    """With our names. Someone or somewhere that was renamed after publishing is known by either name."""

    @cache
    def spell(kind: Kind, name: str) -> str:
        now = renames.name(kind, name)
        return ours[kind].spell(sharing.row(kind, schedule.plan_id, now) if now else Row(name), [name])

    for each in _as_published(schedule.snapshot_id, schedule.placements):
        at = each.placement
        team = tuple(name if name == STAFF else spell("professor", name) for name in at.professors)
        names = tuple(renames.name("section", key) or key for key in each.names)
        placement = Placement(team, at.meetings, at.room and spell("room", at.room))
        yield Commitment(names, placement, each.load, each.shares, each.dates, schedule.plan.department.name)


@lru_cache(maxsize=512)  # room for every department of a campus, since each is read for each of the others
def _as_published(snapshot: str, stored: str) -> tuple[Commitment, ...]:
    problem, placements, found = thaw_problem(snapshot), decode_placements(stored), []
    for klass in Term.of(problem).own_classes:
        at = placements.get(klass.keys[0], Placement())
        team = klass.fixed.professors if klass.team else at.professors
        placement = Placement(team, at.meetings, None if at.room == solver.NO_ROOM else at.room)
        load = problem.section[klass.keys[0]].load
        load = klass.course.credits if load is None else load
        found.append(Commitment(klass.keys, placement, load, klass.shares, klass.dates))
    return tuple(found)


def _beside_shares(commitment: Commitment, people: Roster) -> Commitment:
    """A joined professor's target is this department's share, so what they teach elsewhere takes only their time."""
    team = commitment.placement.professors
    ours = [people.rows[name] for name in team if name in people.rows]
    if not (split := {row.name for row in ours if row.joined_to}):
        return commitment
    if len(split) == len(ours):
        return replace(commitment, load=Decimal(0))
    shares = commitment.shares or [round(Decimal(100) / len(team), 5)] * len(team)
    counted = (Decimal(0) if name in split else share for name, share in zip(team, shares, strict=True))
    return replace(commitment, shares=tuple(counted))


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
    commitments: Iterable[Commitment], ours: Directory, listed: dict[SectionKey, list[_Listing]]
) -> Iterator[Commitment]:
    """Without those that are listed already. One that only shares a name gains its department's, to tell them apart."""
    for each in commitments:
        keys, listing = [ours.section(*key) for key in each.names], (each.placement, each.dates)
        if any(listings_agree(listing, other) for key in keys for other in listed.get(key, ())):
            continue
        names = tuple(
            name._replace(label=f"{name.label} ({each.department})") if key in listed else name
            for name, key in zip(each.names, keys, strict=True)
        )
        for key in keys:
            listed[key] = [*listed.get(key, ()), listing]
        yield replace(each, names=names)


def listings_agree(one: _Listing, other: _Listing) -> bool:
    """What one of them leaves open is no disagreement. Dates are left open by a class that runs all term."""
    first, second = (
        (set(at.professors) - {STAFF} or None, at.meetings, at.room or None, dates) for at, dates in (one, other)
    )
    return all(a is None or b is None or a == b for a, b in zip(first, second, strict=True))
