"""Adding the courses, professors and rooms that rows name and the term lacks."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import solver
from scheduler.domain.bulk import insert_records
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.records.cleaning import set_field
from scheduler.domain.records.slot_grids import stored_slots
from scheduler.domain.records.slots import likely_credits
from scheduler.models import Course, Professor, Room
from solver import NO_ROOM, STAFF
from solver.numbers import plain_number
from termfiles.registrar.cells.credits import read_credits
from termfiles.section_values import read_section_time, read_team
from termfiles.values import read_name

USUAL_CREDITS, LAB_CREDITS = Decimal(3), Decimal(1)


@dataclass
class Catalogue:
    """The plan's records by name, and which of them are new. A new one's target or seats are still to be set."""

    courses: dict[str, Course]
    professors: dict[str, Professor]
    rooms: dict[str, Room]
    new_courses: list[Course]
    new_professors: list[Professor]
    new_rooms: list[Room]


def make_missing(sheet: Sheet, rows: Sequence[Row]) -> Catalogue:
    plan = sheet.plan
    courses = {each.name: each for each in plan.courses.all()}
    professors = {each.name: each for each in plan.professors.all()}
    rooms = {each.name: each for each in plan.rooms.all()}
    people = dict.fromkeys(name for row in rows for name in read_team(row.cells.get("professor", "")).professors)
    places = dict.fromkeys(row.cells.get("room", "") for row in rows)
    new_courses = _new_courses(sheet, rows, courses)
    new_people = [Professor(plan=plan, name=n, credit_target=0) for n in people if n not in professors and n != STAFF]
    new_rooms = [Room(plan=plan, name=n, seats=0) for n in places if n not in rooms and n not in ("", NO_ROOM)]
    for model, records in ((Course, new_courses), (Professor, new_people), (Room, new_rooms)):
        insert_records(model, records)
    courses |= {each.name: each for each in new_courses}
    professors |= {each.name: each for each in new_people}
    rooms |= {each.name: each for each in new_rooms}
    return Catalogue(courses, professors, rooms, new_courses, new_people, new_rooms)


def _new_courses(sheet: Sheet, rows: Sequence[Row], stored: dict[str, Course]) -> list[Course]:
    offered: dict[str, list[tuple[Row, Decimal | None]]] = defaultdict(list)
    for row in rows:
        credits = None
        with sheet.reading(row, "credits"):
            if text := row.cells.get("credits"):
                set_field(Course(), "credits", least := read_credits(text).least)
                credits = least
        offered[sheet.cells_of(row)["course"]].append((row, credits))
    slots = [slot for slot, active in stored_slots(sheet.plan).items() if active]
    new, said, kept = [], [], []
    for name, own in offered.items():
        given = [credits for _, credits in own if credits is not None]
        titled = [row for row, _ in own if row.cells.get("title")]
        if course := stored.get(name):
            if set(given) - {course.credits}:
                kept.append(f"{name} keeps its credits, {plain_number(course.credits)}")
            if titled and all(read_name(row.cells["title"]) != course.title for row in titled):
                kept.append(f"{name} keeps its title, {course.title or 'which is blank'}")
            continue
        usual = Counter(given or filter(None, (_guess(sheet, row, slots) for row, _ in own))).most_common(1)
        course = Course(plan=sheet.plan, name=name, credits=usual[0][0] if usual else USUAL_CREDITS)
        for row in titled[:1]:
            with sheet.reading(row, "title"):
                set_field(course, "title", read_name(row.cells["title"]))
        for row, credits in own:
            if credits not in (None, course.credits):
                row.cells.setdefault("load", str(credits))
        new.append(course)
        said.append(f"{name} (credits: {plain_number(course.credits)}{'' if given else ', guessed'})")
    guessed = " Credits that the rows don't give are guessed from the length of the meetings."
    sheet.note("Add {count} course{s}." + guessed * any("guessed)" in each for each in said), said, "Course added")
    sheet.note("Leave the credits and titles of courses that are here already. Change those under Courses.", kept)
    return new


def _guess(sheet: Sheet, row: Row, slots: list[solver.Slot]) -> Decimal | None:
    cells = sheet.cells_of(row)
    if cells.get("part_of") or "lab" in (cells["course"].casefold().split()[-1], cells.get("kind", "").casefold()):
        return LAB_CREDITS
    meetings = read_section_time(cells.get("meetings", ""))
    return likely_credits(slots, meetings) if meetings else None
