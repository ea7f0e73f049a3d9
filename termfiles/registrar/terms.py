"""Sorts rows into terms, and finds each term's dates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta

from solver import Dates
from solver.times import dates_meet
from termfiles.names import squeeze
from termfiles.registrar.cells.term_names import read_season, term_in_title, term_key, term_starting
from termfiles.registrar.columns.tables import Table
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.rows.offerings import Offering, Tell

_BREAK = timedelta(15)  # longer than any break between the halves of a term
_LONGEST_TERM = timedelta(190)


@dataclass
class Offered:
    """One term's rows, and later its sections."""

    name: str
    offerings: list[Offering] = field(default_factory=list)
    dates: Dates | None = None


def name_terms(table: Table, rows: Sequence[Offering], tell: Tell) -> None:
    """Rows with no term take it from the titles above the table or a name, or else from their dates."""
    unnamed = [row for row in rows if not row.term]
    periods = _periods({row.dates for row in unnamed if row.dates and not row.part_of_term})
    name = titled_term(table)
    if periods and (len(periods) > 1 or not name):
        names = [term_starting(period.first) for period in periods]
        reason = f"No column names the term, so it was taken from the dates: {', '.join(dict.fromkeys(names))}."
        tell(Note(Kind.TERM, reason, table.sheet.where))
        name = names[0]
        for row in unnamed:
            if row.dates:
                name = names[max(0, sum(period.first <= row.dates.first for period in periods) - 1)]
            row.term = name
    for row in unnamed:
        row.term = row.term or name


def titled_term(table: Table) -> str:
    titles = [*(" ".join(row.cells) for row in table.titles), table.sheet.name, table.sheet.file]
    return next(filter(None, map(term_in_title, titles)), table.sheet.name if read_season(table.sheet.name) else "")


def _periods(ranges: set[Dates]) -> list[Dates]:
    periods: list[Dates] = []
    for each in sorted(each for each in ranges if each.last - each.first <= _LONGEST_TERM):
        if periods and each.first <= periods[-1].last + _BREAK and each.last - periods[-1].first <= _LONGEST_TERM:
            periods[-1] = Dates(periods[-1].first, max(periods[-1].last, each.last))
        else:
            periods.append(each)
    return periods


def sort_into_terms(sheets: Iterable[Sequence[Offering]]) -> list[Offered]:
    """Oldest first. Sheets that name no term are one term, unless they repeat each other's sections."""
    terms: dict[object, Offered] = {}
    for rows in sheets:
        earlier = {row.key for row in terms[""].offerings} if "" in terms else set()
        apart = any(not row.term and row.key in earlier for row in rows)
        if apart:
            terms[""].name = terms[""].offerings[0].file
        for row in rows:
            name = row.term or (row.file if apart else "")
            key = term_key(row.term) if row.term else name
            if key not in terms:
                terms[key] = Offered(name)
            terms[key].offerings.append(row)
    for term in terms.values():
        term.dates = _whole_term(term.offerings)
    return sorted(terms.values(), key=_start)


def _start(term: Offered) -> tuple[date, int]:
    season = read_season(term.name)
    if term.dates:
        return term.dates.first, 0
    if season and season.year:
        return date(season.year, season.month, 1), 0
    return date.max, int(term.name) if term.name.isdecimal() and len(term.name) < 10 else 0


def _whole_term(rows: Sequence[Offering]) -> Dates | None:
    """The commonest range, unless that is itself a part of the term."""
    counts = Counter(row.dates for row in rows if row.dates and not row.part_of_term)
    if not counts:
        return None
    usual = {each: n for each, n in counts.most_common(50) if n >= counts.total() / 20} or dict(counts)
    span = Dates(min(each.first for each in usual), max(each.last for each in usual))
    if 2 * counts.total() < len(rows):  # only the parts are dated
        return None if all(dates_meet(a, b) for a in usual for b in usual) else span
    length = min(span.last - span.first, _LONGEST_TERM)
    return next((each for each in usual if each.last - each.first >= length * 0.7), span)


def find_term(terms: Sequence[Offered], name: str) -> Offered | None:
    """By its name in any spelling, by the season that it starts in, or by a part of its name that no other has."""
    key = term_key(name)
    for found in (
        [term for term in terms if term_key(term.name) == key],
        [term for term in terms if term.dates and term_key(term_starting(term.dates.first)) == key],
        [term for term in terms if squeeze(name) and squeeze(name) in squeeze(term.name)],
    ):
        if len(found) == 1:
            return found[0]
    return None
