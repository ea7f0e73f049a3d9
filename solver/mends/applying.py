"""Making edits to a problem."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from solver.mends.edits import Edit, EditKind
from solver.problem import STAFF, Course, Level, Pin, Problem, Professor, Room, Section, Slot
from solver.times import UNTIMED, Meetings

WISH_WEIGHT = 100  # so that what was a must is broken only where it has to be
LINKS = {EditKind.OVERLAP: "incompatible", EditKind.NOT_TOGETHER: "take_together"}


def apply_edits(problem: Problem, edits: Iterable[Edit]) -> Problem:
    professors, courses, sections = dict(problem.professor), dict(problem.course), dict(problem.section)
    for edit in edits:
        if edit.kind == EditKind.ROOM:
            problem = replace(problem, rooms=(*problem.rooms, *_rooms_for(problem, edit)))
        elif edit.sections:
            sections |= {key: _section(sections[key], edit) for key in edit.sections}
        elif field := LINKS.get(edit.kind):
            for name, other in ((edit.course, edit.value), (edit.value, edit.course)):
                if name in courses:
                    kept = tuple(each for each in getattr(courses[name], field) if each != other)
                    courses[name] = replace(courses[name], **{field: kept})  # type: ignore[arg-type]
        elif edit.course:
            courses[edit.course] = _course(courses[edit.course], edit)
        elif edit.professor:
            professors[edit.professor] = _professor(professors[edit.professor], edit)
        else:
            problem = _whole(problem, edit)
    return replace(
        problem,
        professors=tuple(professors.values()),
        courses=tuple(courses.values()),
        sections=tuple(sections.values()),
    )


def _section(section: Section, edit: Edit) -> Section:
    """A pin on Staff is the user's word for this section alone, whatever the settings and the musts say."""
    given, pinned = section.given, section.pinned
    match edit.kind:
        case EditKind.STAFF:
            return replace(section, given=replace(given, professors=(STAFF,)), pinned=pinned | {Pin.PROFESSOR})
        case EditKind.PIN_TIME:
            given = replace(given, meetings=Meetings.parse(edit.value))
            return replace(section, given=given, pinned=pinned | {Pin.TIME})
        case EditKind.PIN_ROOM:
            return replace(section, given=replace(given, room=edit.value), pinned=pinned | {Pin.ROOM})
        case EditKind.UNPIN:
            return replace(section, pinned=pinned - {Pin(edit.value)})
    return replace(section, cancelled=True)


def _course(course: Course, edit: Edit) -> Course:
    match edit.kind:
        case EditKind.TEACH:
            return replace(course, professors=tuple(sorted({*course.professors, edit.professor})))
        case EditKind.COURSE_SLOT:
            return replace(course, time_slots=(*course.time_slots, Meetings.parse(edit.value)))
    return replace(course, levels=course.levels._replace(**{edit.value: Level.LEAST}))


def _professor(professor: Professor, edit: Edit) -> Professor:
    match edit.kind:
        case EditKind.PROFESSOR_PART:
            return replace(professor, levels=professor.levels._replace(**{edit.value: Level.LEAST}))
        case EditKind.PROFESSOR_HOURS:
            return replace(professor, unavailable=UNTIMED)
    return replace(professor, credit_target=Decimal(edit.value))


def _whole(problem: Problem, edit: Edit) -> Problem:
    match edit.kind:
        case EditKind.WISH:
            row, rules = int(edit.value) - 1, list(problem.rules)
            rules[row] = replace(rules[row], weight=WISH_WEIGHT)
            return replace(problem, rules=tuple(rules))
        case EditKind.UNBLOCK:
            kept = tuple(each for each in problem.blocked_times if each.name != edit.value)
            return replace(problem, blocked_times=kept)
        case EditKind.SLOT:
            return replace(problem, slots=(*problem.slots, Slot(Meetings.parse(edit.value), Decimal(edit.detail))))
        case EditKind.CAP:
            return problem.with_settings(max_at_once=int(edit.value))
    return problem.with_settings(tolerance=Decimal(edit.value))


def _rooms_for(problem: Problem, edit: Edit) -> list[Room]:
    """``value`` more rooms like the one that a class needs."""
    sections = [problem.section[key] for key in edit.sections]
    features = {feature for each in sections for feature in problem.course[each.course].room_features}
    seats, stem = sum(each.enrollment for each in sections), max(problem.room, key=len)  # so that no name is taken
    return [Room(f"{stem} {n}", max(seats, 1), tuple(sorted(features))) for n in range(int(edit.value))]
