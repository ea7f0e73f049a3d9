"""A few sections beside the rows that they were read from, for a person to check."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from solver import Problem, Section
from termfiles.registrar.checks.evidence import Reading
from termfiles.registrar.results import Sample
from termfiles.registrar.rows.offerings import Offering
from termfiles.tables import Row, Sheet

Sources = Mapping[tuple[str, int], Sequence[Row]]  # a section's rows, by the sheet and number of each


def find_sources(readings: Sequence[Reading], sheets: Sequence[Sheet]) -> Sources:
    written = {(sheet.where, row.number): row for sheet in sheets for row in sheet.rows}
    sources: dict[tuple[str, int], Sequence[Row]] = {}
    for rows in (rows for reading in readings for rows in reading.sections):
        places = dict.fromkeys((row.file, row.row) for row in rows)
        sources |= dict.fromkeys(places, tuple(written[place] for place in places))
    return sources


def pick_samples(offered: Sequence[Offering], problem: Problem, sources: Sources) -> Iterator[Sample]:
    """The first timed one, one with the most rows, and the last."""
    known = [each for each in offered if not each.whole and (each.file, each.row) in sources]
    timed = [each for each in known if each.meetings] or known
    by_size = sorted(timed[len(timed) // 2 :] + timed, key=lambda each: -min(len(sources[each.file, each.row]), 3))
    picked = list(dict.fromkeys([*timed[:1], *by_size[:1], *reversed(timed[-3:]), *known[:3]]))[:3]
    for each in sorted(picked, key=lambda each: (each.file, each.row)):
        sections: list[Section] = [problem.section[part.key] for part in offered if each in (part, part.whole)]
        yield Sample(tuple(sections), each.file, tuple(sources[each.file, each.row]))
