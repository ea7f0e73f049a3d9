"""How classes and closed times are told apart in every drawing."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.templatetags.common import room_name, when
from solver import Level, Meetings, Problem, Professor
from solver.times import MINUTES_A_DAY, Meeting

_TONES = 8  # .tone-0 to .tone-7 in timetable.css


class Shade(NamedTuple):
    kind: str  # blocked or unavailable
    name: str
    meetings: Meetings


def shades_of(problem: Problem, professor: str = "") -> list[Shade]:
    """Blocked times and, if a professor is named, the times when they can't teach."""
    shades = [Shade("blocked", each.name, each.meetings) for each in problem.blocked_times]
    if (person := problem.professor.get(professor)) and (times := _unavailable(problem, person)):
        shades.insert(0, Shade("unavailable", "Unavailable", times))
    return shades


def _unavailable(problem: Problem, professor: Professor) -> Meetings:
    edges = (0, problem.settings.afternoon_starts, problem.settings.evening_starts, MINUTES_A_DAY)
    parts = [edges[part : part + 2] for part, level in enumerate(professor.levels) if level == Level.UNAVAILABLE]
    daily = [Meeting(day, start, end) for start, end in parts if start < end for day in range(7)]
    return Meetings([*daily, *professor.unavailable])


def tones_of(listings: Sequence[Listing]) -> Mapping[Listing, int]:
    """A colour for each subject or, within one subject, for each course."""
    names = {each: next(iter(each.names("subject"))) for each in listings}
    if len(set(names.values())) == 1:
        names = {each: each.keys[0].course for each in listings}
    order = {name: place % _TONES for place, name in enumerate(sorted(set(names.values())))}
    return {each: order[name] for each, name in names.items()}


def look_of(listing: Listing, tones: Mapping[Listing, int]) -> str:
    """CSS classes."""
    marks = {
        f"tone-{tones.get(listing)}": not listing.department,
        "outside": listing.department,
        "unstaffed": listing.is_staff or not listing.professors,
        "part-term": listing.dates,
        "broken": listing.broken,
    }
    return " ".join(mark for mark, applies in marks.items() if applies)


def tooltip_of(listing: Listing) -> str:
    lines = (
        f"{listing.name} {listing.title}".strip(),
        listing.who or "No professor",
        ", ".join(filter(None, (when(listing.meetings), listing.part_term, room_name(listing.room)))),
        listing.department and f"Published by {listing.department}",
        listing.pinned and f"Pinned: {', '.join(listing.pinned)}",
        *listing.broken[:3],
    )
    return "\n".join(line for line in lines if line)


def legend_of(listings: Sequence[Listing], shades: Sequence[Shade]) -> list[tuple[str, str]]:
    """The CSS classes and the meaning of each mark that is in use."""
    marks = {
        ("flag", "Breaks a rule"): any(each.broken for each in listings),
        ("pin", "Pinned"): any(each.pinned for each in listings),
        ("swatch part-term", "Part of the term"): any(each.dates for each in listings),
        ("swatch unstaffed", "Staff or no professor"): any(each.is_staff or not each.professors for each in listings),
        ("swatch outside", "Another department"): any(each.department for each in listings),
        ("swatch blocked", "Blocked time"): any(each.kind == "blocked" for each in shades),
        ("swatch unavailable", "Unavailable"): any(each.kind == "unavailable" for each in shades),
    }
    return [mark for mark, used in marks.items() if used]
