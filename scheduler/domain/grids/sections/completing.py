"""What else the sections need before a run can be valid: qualifications, targets, seats, slots and Staff."""

from collections import defaultdict
from decimal import Decimal

import solver
from scheduler.domain.bulk import insert_values, update_records
from scheduler.domain.campus.following import CampusFacts
from scheduler.domain.grids.sections.making import Catalogue
from scheduler.domain.grids.sections.times import add_times, note_double_bookings
from scheduler.domain.grids.sheet import Mend, Row, Sheet
from scheduler.domain.records.revisions import revise, revise_each
from scheduler.models import Course, Plan, Professor, Room
from solver import STAFF, Problem
from solver.classes import cross_listed_groups
from solver.numbers import plain_number
from termfiles.registrar.proposals.evidence import loads_in
from termfiles.registrar.proposals.vacancies import without_a_free_room

USUAL_SEATS = 30
_RAISE = "raise targets"


def complete_term(sheet: Sheet, rows: dict[str, Row], problem: Problem, catalogue: Catalogue) -> None:
    """``rows`` are by their section's name, and ``problem`` has them all."""

    def changed(*columns: str) -> list[solver.Section]:
        found = ((each, rows[str(each.key)]) for each in problem.sections if str(each.key) in rows)
        return [
            section
            for section, row in found
            if not row.id or any(sheet.cells_of(row)[name] != sheet.stored[row.id][name] for name in columns)
        ]

    new = changed()
    _set_targets(sheet, new, problem, catalogue)
    staffed = _qualify(sheet, changed("course", "professor"), problem, catalogue)
    add_times(sheet, changed("course", "meetings"), problem, catalogue)
    note_double_bookings(sheet, changed("professor", "meetings"), problem)
    if catalogue.new_rooms:
        _set_seats(sheet, new, problem, catalogue)
    if not sheet.plan.allow_staff:
        hired = len(catalogue.new_professors) == len(catalogue.professors)  # so every target is already met
        open_ = [each for each in new if not each.given.professors and (hired or each.course not in staffed)]
        unstaffed = open_ + [each for each in changed("professor") if each.given.professors == (STAFF,)]
        if unstaffed:
            revise(Plan.objects.filter(pk=sheet.plan.pk), allow_staff=True)
            text = "Allow Staff in the settings, for {count} section{s} with no professor yet."
            sheet.note(text, [str(each.key) for each in unstaffed], "Staff allowed for")


def _qualify(sheet: Sheet, sections: list[solver.Section], problem: Problem, catalogue: Catalogue) -> set[str]:
    """Gives the courses that someone can teach. A team needs no qualification."""
    alone = ((each.course, each.given.professors[0]) for each in sections if len(each.given.professors) == 1)
    wanted = [
        (c, p) for c, p in dict.fromkeys(alone) if p in problem.professor and p not in problem.course[c].professors
    ]
    pairs = [(catalogue.courses[course], catalogue.professors[name]) for course, name in wanted]
    insert_values(Course.professors.through, ("course", "professor"), [(a.pk, b.pk) for a, b in pairs])
    revise_each(Course, {course for course, _ in pairs})
    revise_each(Professor, {professor for _, professor in pairs})
    said = [f"{name} can teach {course}" for course, name in wanted]
    sheet.note("Let each professor teach the courses that they are named for.", said, "Qualified")
    return {course.name for course in problem.courses if course.professors} | {course for course, _ in wanted}


def _set_targets(sheet: Sheet, new: list[solver.Section], problem: Problem, catalogue: Catalogue) -> None:
    exact = loads_in(problem, problem.given)
    loads = {name: round(Decimal(load.numerator) / load.denominator, 2) for name, load in exact.items()}
    loads = {name: min(load, Decimal(9000)) for name, load in loads.items()}  # the column holds no more
    for professor in catalogue.new_professors:
        professor.credit_target = loads.get(professor.name, Decimal(0))
    update_records(Professor, ["credit_target"], catalogue.new_professors)
    said = [f"{each} (target: {plain_number(each.credit_target)})" for each in catalogue.new_professors]
    sheet.note("Add {count} professor{s}, each with their load here as their target.", said, "Professor added")
    over, said, ours = [], [], problem.professor.keys() - CampusFacts(sheet.plan).shares.keys()
    for name in dict.fromkeys(name for each in new for name in each.given.professors if name in ours):
        row = catalogue.professors[name]
        needed = loads.get(name, Decimal(0)) + row.release_credits
        if needed - row.credit_target > (sheet.plan.tolerance if row.tolerance is None else row.tolerance):
            said.append(f"{name} (target: {plain_number(row.credit_target)}, needs {plain_number(needed)})")
            row.credit_target = needed
            over.append(row)
    if _RAISE in sheet.accepted:
        update_records(Professor, ["credit_target"], over)
        revise_each(Professor, over)
        sheet.note("Raise {count} target{s} to the load.", said, "Target raised")
    else:
        text = "Leave {count} professor{s} over target, so that a run must give some sections to others."
        sheet.note(text, said, mend=Mend("Raise the targets", token=_RAISE))


def _set_seats(sheet: Sheet, new: list[solver.Section], problem: Problem, catalogue: Catalogue) -> None:
    classes, largest = cross_listed_groups(problem), defaultdict[str | None, int](int)
    for group in classes:
        room = group[0].given.room
        largest[room] = max(largest[room], sum(each.enrollment for each in group))
    for row in catalogue.new_rooms:
        row.seats = largest[row.name] or USUAL_SEATS
    update_records(Room, ["seats"], catalogue.new_rooms)
    text = f"Add {{count}} room{{s}}, each to seat its largest class, or else {USUAL_SEATS}."
    sheet.note(text, [f"{each} (seats: {each.seats})" for each in catalogue.new_rooms], "Room added")
    if len(catalogue.new_rooms) < len(catalogue.rooms):
        return
    rooms = [solver.Room(each.name, each.seats) for each in catalogue.new_rooms]
    timed = [group for group in classes if group[0].given.meetings and group[0].given.room != solver.NO_ROOM]
    left = {each.key for group in without_a_free_room(timed, rooms) for each in group}
    ours = left & {each.key for each in new}
    stored = sheet.plan.sections.values_list("pk", "course__name", "label")
    sheet.plan.sections.filter(pk__in=[key for key, *name in stored if tuple(name) in ours]).update(no_room=True)
    text = "Mark {count} section{s} as needing no room, since they name none and no room is free for them."
    sheet.note(text, sorted(map(str, ours)))
    text = "Leave {count} section{s} without a free room. Once a term has rooms, each needs one: add more before a run."
    sheet.note(text, sorted(map(str, left - ours)))
