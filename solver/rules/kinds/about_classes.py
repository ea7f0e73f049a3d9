"""Rules that each class keeps or breaks by itself."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from solver.problem import Room, Rule
from solver.rules.catalog import Source
from solver.rules.kinds.kind import RuleKind, Takes, Topic, Value
from solver.rules.primitives import PlacementCost
from solver.rules.selection import Selector
from solver.times import Meetings


@dataclass(frozen=True, kw_only=True)
class ClassKind(RuleKind):
    """A class breaks it at one of ``times``, in one of ``rooms``. Hours that are left blank are all hours."""

    topic = Topic.CLASS
    professors: Takes = Takes.MAY
    times: Callable[[Rule, Meetings], bool] | None = None
    rooms: Callable[[Rule, int, Room], bool] | None = None  # also of the class's enrolment,
    by_size: bool = False  # which it may look at only with this set

    @property
    def is_about_rooms(self) -> bool:
        return self.rooms is not None

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterator[PlacementCost]:
        terms = replace(rule, professors=(), classes=(), weight=None, note="")
        times = _bound(self.times, terms) if self.times and (rule.when or self.when != Takes.MAY) else None
        rooms = _bound(self.rooms, terms) if self.rooms else None
        classes = select.indexes(rule.classes)
        yield PlacementCost(source, classes, frozenset(rule.professors), times, rooms, by_size=self.by_size)


@lru_cache(maxsize=4096)
def _bound(test: Callable[..., bool], rule: Rule) -> Callable[..., bool]:
    """Alike rules get the same function, so that a table of its answers is made once."""
    return partial(test, rule)


def _is_listed(rule: Rule, room: Room) -> bool:
    return room.name in rule.rooms or (bool(rule.features) and not set(rule.features).isdisjoint(room.features))


KINDS = (
    ClassKind(
        "avoid_times",
        "Keep classes out of certain hours",
        "{who} [stays|stay] clear of {when}",
        when=Takes.MUST,
        times=lambda rule, meetings: meetings.overlaps(rule.when),
    ),
    ClassKind(
        "only_times",
        "Keep classes within certain hours",
        "{who} [meets|meet] only during {when}",
        when=Takes.MUST,
        times=lambda rule, meetings: not meetings.is_within(rule.when),
    ),
    ClassKind(
        "avoid_slots",
        "Keep classes out of particular time slots",
        "{who} [does|do] not meet {value}",
        value=Value.SLOTS,
        times=lambda rule, meetings: meetings in rule.slots,
    ),
    ClassKind(
        "only_slots",
        "Use only particular time slots",
        "{who} [meets|meet] only {value}",
        value=Value.SLOTS,
        times=lambda rule, meetings: meetings not in rule.slots,
    ),
    ClassKind(
        "avoid_rooms",
        "Keep classes out of certain rooms, or close a room",
        "{who} [stays|stay] out of {value}{during}",
        when=Takes.MAY,
        value=Value.ROOMS,
        times=lambda rule, meetings: meetings.overlaps(rule.when),
        rooms=lambda rule, _, room: _is_listed(rule, room),
    ),
    ClassKind(
        "only_rooms",
        "Use only certain rooms",
        "{who} [meets|meet] only in {value}",
        value=Value.ROOMS,
        rooms=lambda rule, _, room: not _is_listed(rule, room),
    ),
    ClassKind(
        "min_fill",
        "Keep small classes out of large rooms",
        "{who} [fills|fill] at least {value} of [its|their] room's seats",
        value=Value.SHARE,
        rooms=lambda rule, enrollment, room: 0 < enrollment * 100 < (rule.share or 0) * room.seats,
        by_size=True,
    ),
    ClassKind(
        "avoid_teaching",
        "Spare a professor certain classes",
        "{classes} [is|are] not taught by {professors}",
        professors=Takes.MUST,
    ),
)
