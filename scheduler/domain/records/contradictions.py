"""Where a record contradicts itself. The solver says so, as it does for a term's files."""

from collections.abc import Iterable
from dataclasses import replace

import solver
from scheduler.domain.problems import read_settings, to_professor, to_section
from scheduler.domain.records.cleaning import Complaints
from scheduler.domain.records.values import Related
from scheduler.models import Plan, Professor, Section
from solver.faults import find_faults


def find_contradictions(record: object, related: Related) -> Complaints:
    match record:
        case Professor():
            prefers, avoids = (tuple(map(str, related[name])) for name in ("prefers", "avoids"))
            faults = _faults(solver.Problem(professors=(to_professor(record, prefers, avoids),)))
            yield from (("name" if each.field == "professor" else each.field, each.text) for each in faults)
        case Section():
            yield from _section(record, related)
        case Plan():
            faults = _faults(solver.Problem(settings=read_settings(record)))
            yield from ((each.record.name, each.text) for each in faults)


def _faults(alone: solver.Problem) -> Iterable[solver.Fault]:
    """A record by itself names others that its problem lacks, which is no fault of its own."""
    return (fault for fault in find_faults(alone) if not fault.unknown)


def _section(row: Section, related: Related) -> Complaints:
    keys = {each.pk: each.key for each in (row.cross_listed_with, row.part_of, row) if each}
    team = [(member.professor.name, member.share) for member in related["team"]]
    section = to_section(row, keys, team, row.room.name if row.room else None)
    for pin in section.pinned or [None]:  # one at a time, since a fault doesn't say which it is about
        fields = {"professor": "team", "dates": "ends_on", "pinned": f"pin_{pin}"}
        alone = solver.Problem(sections=(replace(section, pinned=section.pinned & {pin}),))
        yield from ((fields.get(each.field, each.field), each.text) for each in _faults(alone))
