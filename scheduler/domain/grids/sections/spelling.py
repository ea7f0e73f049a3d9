"""Putting the names and times that were typed as the term writes them."""

import re
from collections.abc import Sequence

from scheduler.domain.grids.cells import as_typed
from scheduler.domain.grids.matching import Known, ask_about_namesakes
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.records.labels import plain_label
from scheduler.models.base import NAME_LENGTH
from solver import EVERYONE, NO_ROOM, STAFF, UNTIMED
from termfiles.course_names import subject_and_number
from termfiles.errors import quoted
from termfiles.names import squeeze
from termfiles.namesakes import Namesakes
from termfiles.registrar.cells.codes import read_code
from termfiles.registrar.cells.people import read_people
from termfiles.registrar.cells.words import is_blank, is_no_room, is_no_time, is_nobody, needs_no_room
from termfiles.section_values import Team, read_section_time, read_team, write_team
from termfiles.tables.cells import is_error

_AND = re.compile(r"\s*[/&]\s*| and ")
_REMARK = re.compile(r"(?i)[\[<*]|\(primary")  # as a registrar adds to a name


def spell_rows(sheet: Sheet, rows: Sequence[Row]) -> None:
    """A cell that can't be read is taken out of its row."""
    plan, people = sheet.plan, _People(sheet)
    courses, rooms = (Known(each.values_list("name", flat=True)) for each in (plan.courses, plan.rooms))
    for row in rows:
        _part_code(row, courses)
        for column in ("course", "section", "professor", "meetings", "room"):
            if not (text := row.cells.get(column)):
                continue
            try:
                if is_error(text):
                    raise ValueError(f"{quoted(text)} is a formula that failed. Give its value, or clear the cell.")
                if column == "professor":
                    text = people.spell(row)
                elif column == "meetings":
                    text = spell_time(text)
                elif column == "room":
                    text = rooms.find(text) or _room(text, rooms)
                else:
                    text = courses.settle(_name(text)) if column == "course" else _name(text)
                row.cells[column] = text
            except ValueError as error:
                sheet.complain(row, column, str(error))
                del row.cells[column]


def spell_time(text: str) -> str:
    try:
        meetings = read_section_time(text)
    except ValueError:
        if is_error(text) or not is_no_time(text):
            raise
        meetings = None if is_blank(text) or all(map(is_blank, text.split())) else UNTIMED
    return "" if meetings is None else as_typed(str(meetings))


def _name(text: str) -> str:
    if len(text) > NAME_LENGTH:
        raise ValueError(f"Keep a name to {NAME_LENGTH} characters.")
    return " ".join(text.split())


def _part_code(row: Row, courses: Known) -> None:
    """``MATH-140-001``, in either cell, is a course and a label, unless the other cell says otherwise."""
    course, label = row.cells.get("course", ""), row.cells.get("section", "")
    for typed in () if row.id else (label, course):
        code = None if courses.find(typed) else read_code(typed)
        if not code or not code.label or (code.label.isalpha() and len(code.label) > 1 and code.label != label):
            continue
        number = subject_and_number(code.course)[1]
        if (not course or number in course) if typed == label else plain_label(label) in ("", plain_label(code.label)):
            row.cells |= {"course": code.course, "section": code.label}
            row.cells.setdefault("title", code.title)
            return


def _room(text: str, rooms: Known) -> str:
    if squeeze(text) == NO_ROOM or needs_no_room(text):
        return NO_ROOM
    return "" if is_no_room(text) else rooms.settle(_name(text))


class _People:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._active = dict(sheet.plan.professors.values_list("name", "active"))
        self._known, self._alike = Known(self._active), Namesakes(self._active)

    def spell(self, row: Row) -> str:
        text = row.cells["professor"]
        if not self._known.find(text) and (is_nobody(text) or text == EVERYONE):
            return "" if is_blank(text) else STAFF
        team = read_team(text)
        if _REMARK.search(text) and not all(map(self._known.find, team.professors)):
            people = read_people(text).people
            team = Team(tuple(each.name for each in people), tuple(e.share for e in people if e.share is not None))
            row.cells["professor"] = write_team(*team)
        names = [self._settle(row, name) for typed in team.professors for name in self._split(typed)]
        if len(set(names)) < len(names):
            raise ValueError("This names one professor twice. Name each member of a team once.")
        if team.shares and len(team.shares) != len(names):
            raise ValueError("Give a share for every member of the team, or for none.")
        return write_team(names, team.shares if len(names) > 1 else ())

    def _split(self, typed: str) -> list[str]:
        """A comma parts only names that are known, since ``Smith, John`` is one."""
        if self._known.find(typed):
            return [typed]
        parts = [part.strip() for part in typed.split(",")]
        return parts if all(map(self._known.find, parts)) else list(filter(None, _AND.split(typed)))

    def _settle(self, row: Row, typed: str) -> str:
        if not (name := self._known.find(typed)):
            if is_nobody(typed):
                raise ValueError(f"A team can't have {quoted(typed)} in it. Name its members, or leave it to Staff.")
            if ask_about_namesakes(self._sheet, row, typed, self._alike):
                raise ValueError
            return self._known.settle(_name(typed))
        if not self._active.get(name, True) and name not in self._sheet.stored.get(row.id or 0, {}).get(
            "professor", ""
        ):
            raise ValueError(f"{name} has left. Name someone else, or first tick “Still teaches here” on their page.")
        return name
