"""An export's sections, laid over the stored ones. The export decides who teaches them, when and where."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import solver
from scheduler.domain.imports.versions import Versions, untouched
from solver import Placement, Section
from termfiles.course_names import subject_and_number
from termfiles.registrar.proposals.oddities import decided_parts


def find_unlisted(versions: Versions, other_subjects: Collection[str] = ()) -> set[solver.SectionKey]:
    """Stored sections of the export's subjects that it lacks, apart from any added by hand since the last import."""
    subjects = {subject_and_number(name)[0] for name in versions.new.course}.union(other_subjects)
    return {
        key
        for key in versions.stored.section
        if key not in versions.new.section and subject_and_number(key.course)[0] in subjects
        if key in versions.last.section or not versions.last.sections
    }


def merge_sections(versions: Versions, removed: Collection[solver.SectionKey]) -> tuple[Section, ...]:
    sections = {each.key: _merged(versions, each) for each in versions.new.sections}
    sections |= {
        key: each
        for key, each in versions.stored.recorded.items()
        if key not in sections and key not in removed and each.part_of not in removed
    }
    for key, each in sections.items():
        if each.part_of and (each.part_of not in sections or sections[each.part_of].part_of):
            sections[key] = replace(each, part_of=None)
    return tuple(
        replace(
            each,
            pinned=each.pinned & decided_parts(each.given),
            cross_listed_with=tuple(
                key for key in each.cross_listed_with if _together(versions, each, sections.get(key))
            ),
        )
        if each.pinned or each.cross_listed_with
        else each
        for each in sections.values()
    )


def _merged(versions: Versions, new: Section) -> Section:
    stored, last = versions.stored.recorded.get(new.key), versions.last.section.get(new.key)
    if not stored:
        return _with_own_load(versions, new)
    if new == stored or (new == last and replace(new, cross_listed_with=stored.cross_listed_with) == stored):
        return stored
    given = _placement(stored.given, last.given if last and versions.new.rooms else Placement(), new.given)
    if last:
        pins = (stored.pinned - (last.pinned - new.pinned)) | (new.pinned - last.pinned)
    else:
        pins = stored.pinned if given == stored.given else stored.pinned | new.pinned
    values: dict[str, Any] = untouched(stored, last, new) | {"given": given, "pinned": pins, "shares": new.shares}
    values |= {name: value for name in ("dates", "enrollment", "crn", "kind") if (value := getattr(new, name))}
    if sorted(given.professors) == sorted(stored.given.professors) and not new.shares:
        values |= {"given": replace(given, professors=stored.given.professors), "shares": stored.shares}
    if _newly_cross_listed(versions, new, last):
        values["cross_listed_with"] = new.cross_listed_with
    return replace(stored, **values)


def _placement(stored: Placement, last: Placement, new: Placement) -> Placement:
    """An export's blank can't tell undecided from Staff or untimed, and it may have no column for rooms."""
    staff = {stored.professors, new.professors} <= {(), (solver.STAFF,)}
    meetings = None if stored.meetings is None and not new.meetings else new.meetings
    keeps_room = (meetings != solver.UNTIMED or stored.meetings == solver.UNTIMED) and stored.room != last.room
    return Placement(
        stored.professors if staff else new.professors, meetings, new.room or (stored.room if keeps_room else None)
    )


def _newly_cross_listed(versions: Versions, new: Section, last: Section | None) -> bool:
    """If the sections were stored alike already, the term knows better whether they are one class."""
    if last:
        return bool(set(new.cross_listed_with) - set(last.cross_listed_with))
    listed = (new.key, *new.cross_listed_with) if new.cross_listed_with else ()
    return any(versions.new.given[key] != versions.stored.given.get(key) for key in listed)


def _with_own_load(versions: Versions, section: Section) -> Section:
    """Where its course keeps other credits than the export gives."""
    stored, new = versions.stored.course.get(section.course), versions.new.course[section.course]
    if section.load is None and stored and section.course not in versions.last.course and stored.credits != new.credits:
        return replace(section, load=new.credits)
    return section


def _together(versions: Versions, a: Section, b: Section | None) -> bool:
    """Whether two sections can still be one class."""
    if b is None:
        return False
    exported = versions.new.section
    if a.key in exported and b.key in exported and bool(a.given.professors) != bool(b.given.professors):
        return b.key in exported[a.key].cross_listed_with
    ours, theirs = ((sorted(s.given.professors) or None, s.given.meetings, s.given.room, s.dates) for s in (a, b))
    return all(x is None or y is None or x == y for x, y in zip(ours, theirs, strict=True))
