"""A campus run's input and result as stored text. This is a released format: later code must read what this writes."""

from dataclasses import dataclass, field
from typing import TypeVar

import msgspec

import solver
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import CampusPart, CampusRun
from solver.campus import Campus, Change, Clash, Department

T = TypeVar("T")


@dataclass(frozen=True)
class Ground:
    """The fields of a ``Campus`` beside its departments."""

    owners: dict[str, str]
    rules: tuple[solver.Rule, ...] = ()


@dataclass(frozen=True)
class Particulars:
    """The fields of a ``Department`` beside its problem and schedule. ``reasons`` go with ``accepted``."""

    name: str
    people: dict[str, str]
    rooms: dict[str, str]
    split_loads: frozenset[str] = frozenset()
    pins: tuple[tuple[solver.SectionKey, frozenset[solver.Pin]], ...] = ()
    accepted: tuple[solver.Violation, ...] = field(default=(), compare=False)
    reasons: tuple[str, ...] = field(default=(), compare=False)


def encode(value: object) -> str:
    return msgspec.json.encode(value, enc_hook=str, order="deterministic").decode()


def _decode(text: str, kind: type[T]) -> T:
    return msgspec.json.decode(text, type=kind, dec_hook=lambda _, meetings: solver.Meetings.parse(meetings))


def ground_of(run: CampusRun) -> Ground:
    return _decode(run.ground, Ground)


def remaining_of(run: CampusRun) -> list[Clash]:
    return _decode(run.remaining, list[Clash])


def particulars_of(part: CampusPart) -> Particulars:
    return _decode(part.particulars, Particulars)


def changes_of(part: CampusPart) -> list[Change]:
    return _decode(part.changes, list[Change])


def campus_of(run: CampusRun, parts: list[CampusPart]) -> Campus:
    ground = ground_of(run)
    return Campus(tuple(map(_department, parts)), ground.owners, ground.rules)


def _department(part: CampusPart) -> Department:
    its, problem, schedule = particulars_of(part), thaw_problem(part.snapshot_id), decode_placements(part.placements)
    return Department(
        its.name, problem, schedule, part.fixed, its.pins, its.accepted, its.people, its.rooms, its.split_loads
    )
