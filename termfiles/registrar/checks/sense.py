"""What no real term looks like."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from solver import NO_ROOM, Dates, Meetings
from solver.times import dates_meet
from termfiles.course_names import subject_and_number
from termfiles.errors import quoted
from termfiles.registrar.checks.evidence import Finding, Reading
from termfiles.registrar.columns.content import is_full_name, is_like_title
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import WEEKDAYS, Role
from termfiles.registrar.rows.offerings import Offering
from termfiles.registrar.rows.times import LEFT_OUT, is_unusual

_WHO = (Role.PROFESSOR, Role.LAST_NAME)
_HOURS = (Role.MEETINGS, Role.TIMES, Role.START_TIME, *WEEKDAYS)
_FULLEST_LOAD = 7  # timed classes
_MOST_NAMES = 3  # that one class goes by
_MOST_CREDITS = 30
_LONGEST_WEEK = 25 * 60
_COMPARED = 200  # of one professor's or room's times


def find_nonsense(reading: Reading) -> Iterator[Finding]:
    if reading.running:
        yield from _one_professor(reading)
        yield from _odd_professors(reading)
        yield from _clashes(reading, "professor", lambda row: row.names[:1], _WHO)
        yield from _clashes(reading, "room", lambda row: {row.room or NO_ROOM} - {NO_ROOM}, (Role.ROOM,))
        yield from _times(reading)
        yield from _credits(reading)
    yield from _lost_rows(reading)


def _blame(reading: Reading, reason: str, rows: int, *roles: Role) -> Finding:
    column = reading.column(*roles)
    needless = column and column.role not in (*_HOURS, Role.DAYS, Role.COURSE, Role.NUMBER)
    return Finding(reason, rows, column, {column.position: Role.IGNORED} if column and needless else {})


def _one_professor(reading: Reading) -> Iterator[Finding]:
    classes = [rows[0] for rows in reading.running if rows[0].meetings] or [rows[0] for rows in reading.running]
    taught = Counter((row.term, name) for row in classes for name in row.names)
    for (term, name), count in taught.most_common(1):
        total = sum(row.term == term for row in classes)
        if count >= _FULLEST_LOAD and count > 0.6 * total:
            yield _blame(
                reading, f"One professor, {quoted(name)}, has {count:,} of the {total:,} classes.", count, *_WHO
            )


def _odd_professors(reading: Reading) -> Iterator[Finding]:
    names = {name for row in reading.rows for name in row.names}
    if (titles := sum(map(is_like_title, names))) >= max(2, len(names) / 2):
        reason = f"{titles:,} of {len(names):,} professors have names like those of courses."
        yield _blame(reading, reason, len(reading.rows), *_WHO)
    alone = (row.cells[0] for row in reading.table.rows if len(row.cells) == 1)
    if not names and len(headings := [text for text in alone if is_full_name(text)]) > 1:
        reason = f"No section has a professor, and headings such as {quoted(headings[0])} may name them."
        yield Finding(f"{reason} Put the names in a column.", len(reading.rows))


def _clashes(
    reading: Reading, what: str, holders: Callable[[Offering], Sequence[str] | set[str]], roles: Sequence[Role]
) -> Iterator[Finding]:
    """Rows with one time may be a cross-listing or a shared lecture, so they count once."""
    booked: dict[tuple[str, str], dict[tuple[Meetings, Dates | None], set[str]]] = defaultdict(dict)
    for rows in reading.running:
        row = rows[0]
        for holder in holders(row) if row.meetings and not row.unread_dates else ():
            numbers = booked[row.term, holder].setdefault((row.meetings or Meetings(()), row.dates), set())
            numbers.add(subject_and_number(row.course)[1] or row.course)
    total = clashing = 0
    for times in booked.values():
        listed = list(times)[:_COMPARED]
        for this in listed:
            count = len(times[this]) if len(times[this]) > _MOST_NAMES else 1
            others = (other for other in listed if other is not this and this[0].overlaps(other[0]))
            total += count
            clashing += count * (count > 1 or any(dates_meet(this[1], dates) for _, dates in others))
    if clashing >= 4 and clashing > 0.6 * total:
        yield _blame(
            reading, f"{clashing:,} of {total:,} classes clash with another of their {what}.", clashing, *roles
        )


def _times(reading: Reading) -> Iterator[Finding]:
    rows = [row for section in reading.running for row in section]
    timed = [row.meetings for row in rows if row.meetings]
    left_out = (next((why for _, why, _ in row.notes if why.startswith(LEFT_OUT)), "") for row in rows)
    lost = [(row, why) for row, why in zip(rows, left_out, strict=True) if why and "days but no time" not in why]
    if lost and (not timed or len(lost) >= max(2, len(timed) / 10)):
        row, why = lost[0]
        reason = f"{len(lost):,} of {len(rows):,} rows have a time that can't be read. Row {row.row} {why}"
        yield _blame(reading, reason, len(lost), *([Role.DAYS] if "list of days" in why else []), *_HOURS)
    if len(odd := [each for each in timed if is_unusual(each)]) >= max(2, len(timed) / 4):
        reason = f"{len(odd):,} of {len(timed):,} meetings are at night, or minutes or days long, such as {odd[0]}."
        yield _blame(reading, reason, len(odd), *_HOURS)
    if (brief := sum(each.weekly_minutes <= 30 * len(each) for each in timed)) >= max(3, 0.8 * len(timed)):
        yield _blame(reading, f"{brief:,} of {len(timed):,} meetings last half an hour or less.", brief, *_HOURS)
    weeks = (sum(each.weekly_minutes for each in {row.meetings for row in rows} if each) for rows in reading.running)
    teams = (len({row.names for row in rows}) for rows in reading.running)
    heaped = sum(week > _LONGEST_WEEK or team > 3 for week, team in zip(weeks, teams, strict=True))
    if 2 * heaped > len(reading.running) and len(rows) >= 3 * len(reading.running):
        reason = f"Its {len(rows):,} rows make only {len(reading.running):,} sections, each with many times or people."
        yield _blame(reading, reason, len(rows), Role.SECTION, Role.COURSE)


def _credits(reading: Reading) -> Iterator[Finding]:
    firsts = [rows[0] for rows in reading.running]
    high = sum(max(row.load or 0, row.credits.least if row.credits else 0) > _MOST_CREDITS for row in firsts)
    unread = sum(any(kind is Kind.CREDITS for kind, *_ in row.notes) for row in firsts)
    if high + unread >= max(2, len(firsts) / 4):
        reason = f"{high + unread:,} of {len(firsts):,} sections have credits or a load that no course has."
        yield _blame(reading, reason, high + unread, Role.CREDITS, Role.LOAD, Role.MAX_CREDITS)


def _lost_rows(reading: Reading) -> Iterator[Finding]:
    total, sections = len(reading.table.rows), reading.sections
    if (unread := sum(note.kind is Kind.UNREADABLE for note in reading.notes)) >= max(3, total / 4):
        yield _blame(reading, f"{unread:,} of {total:,} rows name no course.", unread, Role.COURSE, Role.NUMBER)
    if (off := sum(rows[0].cancelled for rows in sections)) >= max(3, len(sections) / 2):
        reason = f"{off:,} of {len(sections):,} sections read as cancelled."
        yield _blame(reading, reason, off, Role.STATUS, Role.CANCELLED, Role.RUNNING)
    if (exams := sum(all(row.exam for row in rows) for rows in sections)) >= max(3, len(sections) / 2):
        yield _blame(reading, f"{exams:,} of {len(sections):,} sections read as only an exam.", exams, Role.KIND)
