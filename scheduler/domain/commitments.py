"""What other departments have published, as far as it touches one plan."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache

import solver
from scheduler.domain.in_force import InForce, Version
from scheduler.domain.sharing import Kind, Roster, Row, Sharing
from scheduler.models import Plan
from solver import STAFF, Commitment, Placement, SectionKey
from solver.classes import cross_listed_groups, merge
from termfiles.names import Directory


def find_commitments(
    plan: Plan,
    problem: solver.Problem,
    placements: solver.Schedule | None = None,
    also: Iterable[str] = (),
    in_force: InForce | None = None,
) -> tuple[Commitment, ...]:
    """The published classes that share a professor or a room with ``problem``, or that one of its courses names.

    A section that two departments list is one class only where they agree on it. ``placements`` say what this one
    has for it: by default, the term's own start. The classes of the courses in ``also`` are taken as well.
    """
    in_force = in_force or InForce(plan.term_id)
    if not (others := in_force.beside(plan)):
        return ()
    named = {other for course in problem.courses for other in (*course.incompatible, *course.take_together)}
    named.update(also)
    sharing = in_force.sharing
    people = sharing.roster("professor", plan.pk, problem.professor)
    rooms = sharing.roster("room", plan.pk, problem.room)
    ours: dict[Kind, Roster] = {"professor": people, "room": rooms}
    touching = (_beside_shares(each, people) for other in others for each in _touching(*other, sharing, ours, named))
    return tuple(_once_each(touching, Directory(problem), _own_listings(problem, placements or {})))


def _touching(
    plan_id: int, version: Version, sharing: Sharing, ours: dict[Kind, Roster], named: set[str]
) -> Iterator[Commitment]:
    """With our names. Someone or somewhere that was renamed after publishing is known by either name."""

    def row(kind: Kind, name: str) -> Row:
        now = version.renames.name(kind, name)
        return sharing.row(kind, plan_id, now) if now else Row(name)

    @cache
    def is_ours(kind: Kind, name: str | None) -> bool:
        return bool(name and ours[kind].find(row(kind, name), [name]))

    @cache
    def spell(kind: Kind, name: str) -> str:
        return ours[kind].spell(row(kind, name), [name])

    for each in version.classes:
        at = each.placement
        if (
            is_ours("room", at.room)
            or any(name != STAFF and is_ours("professor", name) for name in at.professors)
            or any(key.course in named for key in each.names)
        ):
            team = tuple(name if name == STAFF else spell("professor", name) for name in at.professors)
            room = at.room and spell("room", at.room)
            alike = (team, room) == (at.professors, at.room)
            yield each if alike else replace(each, placement=Placement(team, at.meetings, room))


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
        if not listed.keys().isdisjoint(keys):
            if any(listings_agree(listing, other) for key in keys for other in listed.get(key, ())):
                continue
            names = tuple(
                name._replace(label=f"{name.label} ({each.department})") if key in listed else name
                for name, key in zip(each.names, keys, strict=True)
            )
            each = replace(each, names=names)
        for key in keys:
            listed[key] = [*listed.get(key, ()), listing]
        yield each


def listings_agree(one: _Listing, other: _Listing) -> bool:
    """What one of them leaves open is no disagreement. Dates are left open by a class that runs all term."""
    first, second = (
        (set(at.professors) - {STAFF} or None, at.meetings, at.room or None, dates) for at, dates in (one, other)
    )
    return all(a is None or b is None or a == b for a, b in zip(first, second, strict=True))
