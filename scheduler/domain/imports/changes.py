"""What storing one problem over another would create, change and remove, in words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

import solver
from scheduler.domain.rules.importance import describe_weight
from scheduler.domain.rules.reading import lists_of
from solver.classes import cross_listed_groups
from solver.numbers import plain_number
from solver.rules.catalog import RULES
from solver.rules.sentences import sentence, some_of
from solver.times import clock
from termfiles import records

KINDS = ("section", "part", "course", "professor", "time slot", "room", "blocked time", "setting", "rule")
_NAMING = {"name", "label", "course", "section", "levels", "given", "shares"}
_LABELS = {
    "credit_target": "target",
    "professors": "who can teach it",
    "meetings": "time",
    "crn": "CRN",
    "kind": "meeting type",
    "allow_staff": "Staff allowed",
    "max_at_once": "most sections at once",
}

Values = dict[str, str]
Ids = Mapping[str, str]  # campus IDs, by professor
Mains = dict[solver.SectionKey, solver.SectionKey]  # the first section of each one's class
_Row = tuple[str, str, Mapping[str, object]]
Described = dict[tuple[str, str], Values]  # by kind and name
NO_IDS: Ids = {}


class Change(NamedTuple):
    """``action`` is created, changed or removed. ``values`` are (what, before, after)."""

    action: str
    kind: str
    name: str
    values: tuple[tuple[str, str, str], ...]


def compare_problems(
    before: solver.Problem, after: solver.Problem, old_ids: Ids = NO_IDS, ids: Ids = NO_IDS
) -> list[Change]:
    """Two problems that would be stored alike have no changes, whatever their order. Rules are compared apart."""
    old_mains, mains = _main_sections(before), _main_sections(after)
    same = {
        key
        for key, each in after.recorded.items()
        if (each, mains[key]) == (before.recorded.get(key), old_mains.get(key))
    }

    linked = any(each.incompatible or each.take_together for each in (*before.courses, *after.courses))
    courses = {
        name for name in (*before.course, *after.course) if linked or before.course.get(name) != after.course.get(name)
    }

    def described(problem: solver.Problem, mains: Mains, ids: Ids) -> Described:
        sections = (_section(each, mains[key]) for key, each in problem.recorded.items() if key not in same)
        rows = (*sections, *_courses(problem, courses), *_others(problem, ids), *_settings(problem.settings))
        return {(kind, name): _texts(row) for kind, name, row in rows}

    return _find_changes(described(before, old_mains, old_ids), described(after, mains, ids))


def compare_schedules(before: solver.Schedule, after: solver.Schedule) -> list[Change]:
    """For the sections that ``after`` has."""

    def described(schedule: solver.Schedule) -> Described:
        placements = ((key, schedule.get(key, solver.Placement())) for key in after)
        return {
            ("section", str(key)): _texts(
                {"professor": "; ".join(each.professors), "meetings": each.meetings, "room": each.room}
            )
            for key, each in placements
        }

    return _find_changes(described(before), described(after))


def compare_rules(before: Iterable[solver.Rule], after: Iterable[solver.Rule]) -> list[Change]:
    """A rule is known by its sentence, and by a number where several share one."""

    def described(rules: Iterable[solver.Rule]) -> Described:
        found, seen = {}, Counter[str]()
        for rule in sorted(rules, key=lambda rule: (rule.must, rule.weight, rule.note)):
            seen[text := sentence(rule)] += 1
            name = text if seen[text] == 1 else f"{text} ({seen[text]})"
            cut_short = {part: "; ".join(items) for part, items in lists_of(rule).items() if some_of(items) != items}
            found["rule", name] = _texts({"importance": describe_weight(rule.weight), "note": rule.note, **cut_short})
        return dict(sorted(found.items()))

    return _find_changes(described(before), described(after))


def _find_changes(before: Described, after: Described) -> list[Change]:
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


def _texts(row: Mapping[str, object]) -> Values:
    shown = {name: str(value) for name, value in row.items() if name not in _NAMING and value is not None}
    return {_LABELS.get(name, name.replace("_", " ")): text for name, text in shown.items() if text}


def _main_sections(problem: solver.Problem) -> Mains:
    return {each.key: group[0].key for group in cross_listed_groups(problem, with_cancelled=True) for each in group}


def _section(section: solver.Section, main: solver.SectionKey) -> _Row:
    pins = "; ".join(pin for pin in solver.Pin if pin in section.pinned) if section.pinned else None
    more = {"pinned": pins, "cross_listed_with": None if main == section.key else main}
    return (
        "part" if section.part_of else "section",
        str(section.key),
        {**records.section_row(section, section.given), **more},
    )


def _courses(problem: solver.Problem, names: set[str]) -> Iterator[_Row]:
    links: dict[str, dict[str, set[str]]] = {
        relation: {name: set() for name in problem.course} for relation in ("incompatible", "take_together")
    }
    for relation, linked in links.items():
        for course in problem.courses:
            for other in linked.keys() & getattr(course, relation):
                linked[course.name].add(other)
                linked[other].add(course.name)
    for each in (course for course in problem.courses if course.name in names):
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
