"""Slots for the times that sections are given, so that a run may keep them."""

from collections import defaultdict
from decimal import Decimal
from statistics import median_low

import solver
from scheduler.domain.bulk import insert_records, update_records
from scheduler.domain.grids.cells import as_typed
from scheduler.domain.grids.sections.making import Catalogue
from scheduler.domain.grids.sheet import Sheet
from scheduler.domain.records.revisions import revise_each
from scheduler.domain.records.slot_grids import STANDARD_GRIDS, stored_slots
from scheduler.models import Course, Slot
from solver import STAFF, Meetings, Pin, Problem
from solver.classes import cross_listed_groups
from solver.numbers import join_names, plain_number

_UNLIKE = 4 / 3  # between two weekly lengths, from which one course can't take the other's slots


def add_times(sheet: Sheet, sections: list[solver.Section], problem: Problem, catalogue: Catalogue) -> None:
    """A new course that meets far longer or shorter than others with its credits gets times of its own."""
    times: dict[str, dict[Meetings, None]] = defaultdict(dict)
    lengths: dict[Decimal, list[int]] = defaultdict(list)
    for slot in problem.slots:
        lengths[slot.credits].append(slot.meetings.weekly_minutes)
    free = [each for each in sections if Pin.TIME not in each.pinned]
    for section in free:
        if meetings := section.given.meetings:
            times[section.course][meetings] = None
            lengths[problem.course[section.course].credits].append(meetings.weekly_minutes)
    usual = {credits: median_low(found) for credits, found in lengths.items()}
    new_courses, wanted, own, said = set(catalogue.new_courses), [], [], []
    for name, used in times.items():
        course = catalogue.courses[name]
        unlike = all(not 1 / _UNLIKE < each.weekly_minutes / usual[course.credits] < _UNLIKE for each in used)
        if not course.time_slots and not (unlike and course in new_courses):
            wanted += [solver.Slot(each, course.credits) for each in used]
        elif more := [str(each) for each in used if str(each) not in course.time_slots]:
            course.time_slots += more
            own.append(course)
            said += [f"{name}: {as_typed(each)}" for each in more]
    update_records(Course, ["time_slots"], own)
    revise_each(Course, own)
    stored = stored_slots(sheet.plan)
    _add(sheet, [slot for slot in wanted if slot not in stored], "Add {count} time slot{s} for the times given.")
    sheet.note("Add {count} time{s} to courses that keep a list of their own.", said, "Own time slot added")
    retired = [_said(slot) for slot in dict.fromkeys(wanted) if stored.get(slot) is False]
    sheet.note("Leave {count} time slot{s} retired. A run moves their sections, unless they are pinned.", retired)
    waiting = (catalogue.courses[each.course] for each in free if each.given.meetings is None)
    bare = {course.credits for course in waiting if not course.time_slots} - usual.keys()
    standard = [slot for credits in sorted(bare) for slot in _standard(credits) if slot not in stored]
    _add(sheet, standard, "Add {count} standard time slot{s}, since no slot has the credits of some of these courses.")


def note_double_bookings(sheet: Sheet, sections: list[solver.Section], problem: Problem) -> None:
    """One professor at one time twice is most often a class with two names."""
    taught: dict[object, list[solver.Section]] = defaultdict(list)
    for first, *_ in cross_listed_groups(problem):
        if first.given.meetings and first.given.professors not in ((), (STAFF,)):
            taught[first.given.professors, first.given.meetings, first.dates].append(first)
    keys = {each.key for each in sections}
    twins = ([each.key for each in same] for same in taught.values() if len(same) > 1)
    text = "Leave a run to part sections with one professor and time. If they are one class, fill in Cross-listed with."
    sheet.note(text, [join_names(list(map(str, same))) for same in twins if keys.intersection(same)])


def _standard(credits: Decimal) -> list[solver.Slot]:
    grids = [grid for grid in STANDARD_GRIDS if grid.credits == credits]
    return [slot for grid in [grid for grid in grids if grid.usual] or grids[:1] for slot in grid.slots]


def _add(sheet: Sheet, slots: list[solver.Slot], text: str) -> None:
    slots = sorted(set(slots), key=lambda slot: (slot.credits, slot.meetings))
    insert_records(Slot, [Slot(plan=sheet.plan, meetings=str(slot.meetings), credits=slot.credits) for slot in slots])
    sheet.note(text, list(map(_said, slots)), "Time slot added")


def _said(slot: solver.Slot) -> str:
    return f"{as_typed(str(slot.meetings))} (credits: {plain_number(slot.credits)})"
