"""Who teaches a class, where it is, and which classes make up a professor's roster or a week."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.layout import NO_TIME, NONE, Walk


@kernel
def teachers(s: Walk, c: int, choice: int) -> tuple[int, int]:
    """The slice of ``members`` who teach the class: one professor, its fixed ones, or nobody for Staff."""
    p = s.choices[choice].professor
    if p < len(s.professors) - 1:
        return p, p + 1
    return s.classes[c].members_from, s.classes[c].members_to


@kernel
def roster_of(s: Walk, p: int) -> tuple[int, int]:
    return s.professors[p].roster_from, s.professors[p].roster_from + s.workloads[p].classes


@kernel
def profiles_of(s: Walk, c: int, choice: int) -> tuple[int, int]:
    return s.classes[c].profile, s.choices[choice].profile


@kernel
def room_seen(s: Walk, c: int, time: int, room: int) -> int:
    """The room that rules see. A pinned one counts even where the search has not booked it."""
    return s.classes[c].own_room if room == NONE and time != NO_TIME else room


@kernel
def room_of(s: Walk, c: int) -> int:
    return room_seen(s, c, s.genes[c].time, s.genes[c].room)


@kernel
def members_of(s: Walk, w: int) -> tuple[int, int]:
    """The positions to ask ``member_of`` about."""
    week = s.weeks[w]
    if week.professor == NONE:
        return week.members_from, week.members_to
    return roster_of(s, week.professor)


@kernel
def member_of(s: Walk, w: int, i: int) -> int:
    """A class that is in the week now, or NONE."""
    week = s.weeks[w]
    if week.professor == NONE:
        return s.week_members[i] if s.standings[s.week_members[i]].placed else NONE
    c, first, last = s.roster[i], week.members_from, week.members_to
    while last - first > 1:
        middle = (first + last) >> 1
        first, last = (middle, last) if s.week_members[middle] <= c else (first, middle)
    return c if first == NONE or (first < last and s.week_members[first] == c) else NONE
