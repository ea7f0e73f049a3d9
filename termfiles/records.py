"""Turns rows of values into the solver's records, and records back into rows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from decimal import Decimal
from typing import Any

from solver import UNTIMED, BlockedTime, Course, Level, Levels, Placement, Professor, Room, Rule, Section, Slot
from solver.numbers import plain_number
from solver.problem import DAY_PARTS
from termfiles.rule_values import MUST, write_value
from termfiles.section_values import Team, usual_pins, write_pins, write_team
from termfiles.values import write_list

Values = Mapping[str, Any]


def _plain_fields(record: type, values: Values, **defaults: Any) -> dict[str, Any]:
    """Most columns have the name of the field that they fill."""
    return defaults | {field.name: values[field.name] for field in fields(record) if field.name in values}


def _levels(values: Values) -> Levels:
    return Levels(*(values.get(part, Level.BLANK) for part in DAY_PARTS))


# A number that could not be read has been reported. Its record is still built, so that rows that name it pass.
def to_professor(values: Values) -> Professor:
    given = _plain_fields(Professor, values, credit_target=Decimal(0))
    return Professor(values["professor"], levels=_levels(values), **given)


def to_course(values: Values) -> Course:
    return Course(values["course"], levels=_levels(values), **_plain_fields(Course, values, credits=Decimal(0)))


def to_slot(values: Values) -> Slot:
    return Slot(values["meetings"], values.get("credits", Decimal(0)))


def to_room(values: Values) -> Room:
    return Room(values["room"], values.get("seats", 0), values.get("features", ()))


def to_blocked_time(values: Values) -> BlockedTime:
    return BlockedTime(values["name"], values.get("meetings", UNTIMED))


def to_rule(values: Values) -> Rule:
    """The row's value has been read into the field that it fills."""
    return Rule(values["rule"], **_plain_fields(Rule, values))


def to_placement(values: Values) -> Placement:
    return Placement(values.get("professor", Team()).professors, values.get("meetings"), values.get("room"))


def to_section(values: Values) -> Section:
    given, pins = to_placement(values), values.get("pinned")
    more = _plain_fields(Section, values)
    more["pinned"] = usual_pins(given) if pins is True else pins or frozenset()
    return Section(label=values["section"], given=given, shares=values.get("professor", Team()).shares, **more)


def _cells(record: Any) -> dict[str, object]:
    return {field.name: _cell(getattr(record, field.name)) for field in fields(record)}


def _cell(value: object) -> object:
    if value is None or type(value) is str:  # most are
        return value
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, Decimal):
        return plain_number(value)
    return write_list(value) if type(value) is tuple else value


def professor_row(professor: Professor) -> dict[str, object]:
    return _cells(professor) | {
        **professor.levels._asdict(),
        "professor": professor.name,
        "release_credits": _cell(professor.release_credits or None),
        "unavailable": professor.unavailable or None,
    }


def course_row(course: Course) -> dict[str, object]:
    slots = " | ".join(map(str, course.time_slots))
    return _cells(course) | {**course.levels._asdict(), "course": course.name, "time_slots": slots}


def room_row(room: Room) -> dict[str, object]:
    return _cells(room) | {"room": room.name}


def time_row(record: Slot | BlockedTime) -> dict[str, object]:
    return _cells(record)


def rule_row(rule: Rule) -> dict[str, object]:
    weight = MUST if rule.must else rule.weight
    return _cells(rule) | {"rule": rule.kind, "when": rule.when or None, "value": write_value(rule), "weight": weight}


def section_row(section: Section, placement: Placement) -> dict[str, object]:
    shares = section.shares if placement.professors == section.given.professors else ()
    return _cells(section) | {
        "section": section.label,
        "professor": write_team(placement.professors, shares),
        "meetings": placement.meetings,
        "room": placement.room,
        "pinned": write_pins(section.pinned, placement),
        "enrollment": section.enrollment or None,
    }
