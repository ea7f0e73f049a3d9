"""What storing one problem over another would create, change and remove, in words."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

import solver
from solver.classes import cross_listed_groups
from solver.numbers import plain_number
from solver.rules.catalog import RULES
from solver.times import clock
from termfiles import records

KINDS = ("section", "course", "professor", "time slot", "room", "blocked time", "setting")
_NAMING = {"name", "label", "course", "section", "levels", "given", "shares"}
_LABELS = {
    "credit_target": "target",
    "professors": "who can teach it",
    "meetings": "time",
    "allow_staff": "Staff allowed",
    "max_at_once": "most sections at once",
}

Values = dict[str, str]
Described = dict[tuple[str, str], Values]  # by kind and name


class Change(NamedTuple):
    """``action`` is created, changed or removed. ``values`` are (what, before, after)."""

    action: str
    kind: str
    name: str
    values: tuple[tuple[str, str, str], ...]


def find_changes(before: Described, after: Described) -> list[Change]:
    changes = []
    for record in after | before:
        old, new = before.get(record, {}), after.get(record, {})
        values = tuple(
            (what, old.get(what, ""), new.get(what, "")) for what in new | old if old.get(what) != new.get(what)
        )
        action = "created" if record not in before else "removed" if record not in after else "changed"
        if values or action != "changed":
            changes.append(Change(action, *record, values))
    return sorted(changes, key=lambda change: KINDS.index(change.kind))


def describe_problem(problem: solver.Problem, campus_ids: Mapping[str, str]) -> Described:
    """Two problems that would be stored alike are described alike, whatever their order."""
    rows = (*_sections(problem), *_courses(problem), *_others(problem, campus_ids), *_settings(problem.settings))
    return {(kind, name): _texts(row) for kind, name, row in rows}


def describe_placements(schedule: solver.Schedule) -> Described:
    return {
        ("section", str(key)): _texts(
            {"professor": "; ".join(each.professors), "meetings": each.meetings, "room": each.room}
        )
        for key, each in schedule.items()
    }


_Row = tuple[str, str, Mapping[str, object]]


def _texts(row: Mapping[str, object]) -> Values:
    shown = {name: str(value) for name, value in row.items() if name not in _NAMING and value is not None}
    return {_LABELS.get(name, name.replace("_", " ")): text for name, text in shown.items() if text}


def _sections(problem: solver.Problem) -> Iterator[_Row]:
    for first, *others in cross_listed_groups(problem):
        for each in (first, *others):
            row = records.section_row(each, each.given)
            row["pinned"] = "; ".join(pin for pin in solver.Pin if pin in each.pinned)
            yield "section", str(each.key), row | {"cross_listed_with": None if each is first else first.key}


def _courses(problem: solver.Problem) -> Iterator[_Row]:
    links: dict[str, dict[str, set[str]]] = {
        relation: {name: set() for name in problem.course} for relation in ("incompatible", "take_together")
    }
    for relation, linked in links.items():
        for course in problem.courses:
            for other in linked.keys() & getattr(course, relation):
                linked[course.name].add(other)
                linked[other].add(course.name)
    for each in problem.courses:
        lists = {"professors": set(each.professors)} | {name: linked[each.name] for name, linked in links.items()}
        yield "course", each.name, records.course_row(each) | {k: "; ".join(sorted(v)) for k, v in lists.items()}


def _others(problem: solver.Problem, campus_ids: Mapping[str, str]) -> Iterator[_Row]:
    for each in problem.professors:
        wishes = {name: "; ".join(sorted(set(getattr(each, name)))) for name in ("prefers", "avoids")}
        more = {"professor": None, "campus ID": campus_ids.get(each.name)}
        yield "professor", each.name, {**records.professor_row(each), **wishes, **more}
    for slot in problem.slots:
        yield "time slot", f"{slot.meetings} ({plain_number(slot.credits)} cr.)", {}
    for room in problem.rooms:
        yield "room", room.name, records.room_row(room) | {"room": None}
    for blocked in problem.blocked_times:
        yield "blocked time", f"{blocked.name}, {blocked.meetings}", {}


def _settings(settings: solver.Settings) -> Iterator[_Row]:
    weights = {
        f"points for “{rule.title}”": Decimal(settings.weights.get(key, rule.weight))
        for key, rule in RULES.items()
        if rule.adjustable
    }
    plain = {
        "tolerance": plain_number(settings.tolerance),
        "afternoon_starts": clock(min(settings.afternoon_starts, 24 * 60 - 1)),
        "evening_starts": clock(min(settings.evening_starts, 24 * 60 - 1)),
        "allow_staff": "yes" if settings.allow_staff else "no",
        "max_at_once": settings.max_at_once,
    }
    yield "setting", "Settings", {**plain, **weights}
