"""An export's proposal, laid over what a term already holds, without wiping what was entered by hand."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

import solver
from scheduler.domain.imports.sections import merge_sections
from scheduler.domain.imports.versions import Versions, untouched
from solver.classes import fixed_part
from solver.problem import Record

R = TypeVar("R", solver.Professor, solver.Course, solver.Room)
_FILLED_WHEN_BLANK = ("title", "email")


def merge(versions: Versions, stated: Collection[Record], removed: Collection[solver.SectionKey]) -> solver.Problem:
    """``stated`` has the records whose levels are no suggestion, and ``removed`` the stored sections to drop."""
    stored, last, new = versions.stored, versions.last, versions.new
    courses = _records("course", stored.course, last.course, new.course, stated)
    proposed = last.settings if last.sections else None if stored.sections else solver.Settings()
    return replace(
        stored,
        professors=_records("professor", stored.professor, last.professor, new.professor, stated),
        courses=tuple(_with_qualifications(versions, courses)),
        slots=tuple(dict.fromkeys((*stored.slots, *_new_slots(versions)))),
        sections=merge_sections(versions, removed),
        cancelled=(),
        rooms=_records("room", stored.room, last.room, new.room, stated),
        settings=replace(stored.settings, **untouched(stored.settings, proposed, new.settings)),
    )


def fill_own_form(new: solver.Problem, last: solver.Problem) -> solver.Problem:
    """Our own exports lack departments, seats and some of what pins were proposed from. These stay as they were."""
    sections = (
        replace(each, pinned=each.pinned | before.pinned)
        if (before := last.section.get(each.key)) and before.pinned and before.given == each.given
        else each
        for each in new.sections
    )
    courses = (replace(c, department=c.department or last.course.get(c.name, c).department) for c in new.courses)
    rooms = (replace(room, seats=max(room.seats, last.room.get(room.name, room).seats)) for room in new.rooms)
    return replace(new, sections=tuple(sections), courses=tuple(courses), rooms=tuple(rooms))


def next_proposal(versions: Versions) -> solver.Problem:
    """What the next import compares with. It keeps what earlier ones proposed for other subjects."""
    stored, last, new = versions.stored, versions.last, versions.new
    return replace(
        new,
        professors=_imported(stored.professor, last.professor, new.professor),
        courses=tuple({**last.course, **new.course}.values()),
        sections=tuple({**last.section, **new.section}.values()),
        rooms=_imported(stored.room, last.room, new.room),
        slots=tuple(dict.fromkeys((*last.slots, *new.slots))),
    )


def _imported(stored: Mapping[str, R], last: Mapping[str, R], new: Mapping[str, R]) -> tuple[R, ...]:
    """A record that was entered by hand stays so, even where the export agrees with it."""
    return tuple(each for name, each in {**last, **new}.items() if name in last or name not in stored)


def _records(
    kind: str, stored: Mapping[str, R], last: Mapping[str, R], new: Mapping[str, R], stated: Collection[Record]
) -> tuple[R, ...]:
    merged = {**stored, **new}
    for name in stored.keys() & new.keys():
        values = untouched(stored[name], last.get(name), new[name])
        values |= {key: getattr(new[name], key) for key in _FILLED_WHEN_BLANK if getattr(stored[name], key, None) == ""}
        if features := getattr(stored[name], "features", ()):  # this export may lack the columns that they came from
            values["features"] = _joined(features, values.get("features", ()))
        if Record(kind, name) in stated:
            values.pop("levels", None)
        merged[name] = replace(stored[name], **values)
    return tuple(merged.values())


def _joined(old: Iterable[str], new: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*old, *new)))


def _with_qualifications(versions: Versions, courses: Iterable[solver.Course]) -> Iterator[solver.Course]:
    """Nobody loses one. None is given back once taken away by hand, nor for teaching that is fixed anyway."""
    passed_over = defaultdict(set, {each.name: set(each.professors) for each in versions.last.courses})
    for section in versions.stored.sections:
        passed_over[section.course].update(fixed_part(section).professors)
    for course in courses:
        stored, new = versions.stored.course.get(course.name), versions.new.course.get(course.name)
        if stored and new:
            added = (name for name in new.professors if name not in passed_over[course.name])
            yield replace(course, professors=_joined(stored.professors, added))
        else:
            yield course


def _new_slots(versions: Versions) -> Iterator[solver.Slot]:
    """Slots that a department drew up itself gain only those for credits that are new to it."""
    stored, proposed = versions.stored, set(versions.last.slots)
    credits = {each.credits for each in versions.new.courses if each.name not in stored.course}
    credits -= {slot.credits for slot in stored.slots}
    own = stored.slots and not proposed
    return (slot for slot in versions.new.slots if slot not in proposed and (slot.credits in credits or not own))
