"""Makes a section, and any parts of it, from its rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from solver import UNTIMED, Dates, Meetings
from solver.times import Meeting
from termfiles.registrar.cells.credits import Credits
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering
from termfiles.registrar.rows.parts import sort_into_parts, team_of

_NO_CREDITS = Credits(Decimal(0))


def combine_rows(rows: Sequence[Offering], weekly: Sequence[Offering]) -> list[Offering]:
    """The section, then its parts, which have yet to be named. ``weekly`` has the rows that are not left out."""
    first = rows[0]
    own, *others = sort_into_parts(weekly) or [[]]
    if len(rows) == len(own) == 1 and not others:
        first.people, first.rooms = team_of(own), own[0].rooms
        return [first]
    section = _as_one(first, own) if own else replace(first, meetings=UNTIMED, rooms=(), people=team_of(rows))
    if not own:
        section.dates = None
        section.note(Kind.TIME, "has only exam rows, so it stays with no meeting time.")
    section.credits = max((row.credits for row in rows if row.credits), default=None)
    loads = [row.load for row in own if row.load is not None] or [row.load for row in rows if row.load is not None]
    section.load = max(loads, default=None)
    section.enrollment, section.limit = max(row.enrollment for row in rows), max(row.limit for row in rows)
    section.title = next((row.title for row in (*own, *rows) if row.title), "")
    section.crn = next((row.crn for row in rows if row.crn), "")
    section.cross_listing = next((row.cross_listing for row in rows if row.cross_listing), "")
    if len({row.credits.least for row in own if row.credits} - {0}) > 1:
        section.note(Kind.CREDITS, "has rows with different credits. The highest was taken, once.")
    return [section, *(_part(section, group) for group in others)]


def _part(section: Offering, rows: Sequence[Offering]) -> Offering:
    """Credits and loads that only repeat the section's count once, for the section."""
    part = _as_one(replace(rows[0], notes=[], cross_listing="", crn=section.crn, title=section.title), rows)
    part.credits = max((row.credits for row in rows if row.credits not in (None, section.credits)), default=_NO_CREDITS)
    part.load = max((row.load for row in rows if row.load not in (None, section.load)), default=None)
    part.enrollment, part.limit, part.dates = section.enrollment, section.limit, part.dates or section.dates
    return part


def _as_one(base: Offering, rows: Sequence[Offering]) -> Offering:
    timed = [row for row in rows if row.meetings]
    lead = (timed or rows)[0]
    one = replace(base, kind=lead.kind, people=team_of(rows), rooms=lead.rooms, room_kind=lead.room_kind)
    one.campus = lead.campus or base.campus
    ranges = {row.dates for row in timed or rows if row.dates}
    one.dates = Dates(min(each.first for each in ranges), max(each.last for each in ranges)) if ranges else None
    if len(ranges) > 1:
        one.note(Kind.DATES, f"has rows with different dates. All its meetings are taken to run {one.dates}.")
    one.meetings = _without_overlaps(one, [row.meetings or UNTIMED for row in timed])
    return one


def _without_overlaps(section: Offering, times: Sequence[Meetings]) -> Meetings:
    """Meetings of one section that overlap become one."""
    merged: list[Meeting] = []
    for meeting in sorted({meeting for each in times for meeting in each}):
        if merged and merged[-1].day == meeting.day and meeting.start < merged[-1].end:
            merged[-1] = merged[-1]._replace(end=max(merged[-1].end, meeting.end))
            section.note(Kind.TIME, "has meetings that overlap each other. They were joined into one.")
        else:
            merged.append(meeting)
    return Meetings(merged)
