"""A frozen problem, written to a plan's records. Storing the same problem again changes nothing."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from datetime import time
from functools import lru_cache
from typing import Any, TypeVar, cast

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Field, Model, QuerySet

import solver
from scheduler.domain.bulk import BATCH, delete_records, insert_records, insert_values, update_records
from scheduler.domain.errors import Refused
from scheduler.domain.rules.reading import rules_in_force
from scheduler.domain.rules.storing import store_rules
from scheduler.models import BlockedTime, Course, Plan, Professor, Room, Section, Slot, Teaching
from solver.classes import cross_listed_groups
from solver.problem import DAY_PARTS, Record

Row = TypeVar("Row", Professor, Course, Slot, Room, BlockedTime, Section)
Values = dict[str, Any]


@transaction.atomic
def store_problem(
    plan: Plan, problem: solver.Problem, *, with_rules: bool = True, sparing: Collection[solver.Rule] = ()
) -> None:
    """Make ``read_records(plan)`` give ``problem``, which has no faults.

    Records are matched by name and keep what a problem doesn't hold. Those it lacks are deleted, except professors
    who have left, retired slots, and rules that are off or among ``sparing``. A start's unknown professors and rooms
    are dropped.
    """
    in_force = {each.row.pk for each in rules_in_force(plan) if each.rule not in sparing} if with_rules else set()
    _store_settings(plan, problem.settings)
    professors = _sync(plan, plan.professors.all(), str, {each.name: _professor(each) for each in problem.professors})
    courses = _sync(plan, plan.courses.all(), str, {each.name: _course(each) for each in problem.courses})
    rooms = _sync(plan, plan.rooms.all(), str, {each.name: _room(each) for each in problem.rooms})
    slots = {(str(each.meetings), each.credits): _slot(each) for each in problem.slots}
    _sync(plan, plan.slots.all(), lambda row: (row.meetings, row.credits), slots)
    blocked = {(b.name, str(b.meetings)): {"name": b.name, "meetings": str(b.meetings)} for b in problem.blocked_times}
    _sync(plan, plan.blocked_times.all(), lambda row: (row.name, row.meetings), blocked)
    _store_links(plan, problem, professors, courses)
    wanted = {each.key: _section(each, courses, rooms) for each in problem.on_record}
    names = {row.pk: name for name, row in courses.items()}
    sections = _sync(plan, plan.sections.order_by(), lambda row: (names[row.course_id], row.label), wanted)
    _store_teams(plan, problem, sections, professors)
    _store_section_links(problem, sections)
    if with_rules:
        store_rules(plan, problem.rules, replacing=in_force)


def store_campus_ids(plan: Plan, campus_ids: Mapping[str, str]) -> None:
    """By the professor's name. One that is stored already stays."""
    edited = [row for row in plan.professors.filter(campus_id="") if row.name in campus_ids]
    for row in edited:
        _apply(row, {"name": row.name, "campus_id": campus_ids[row.name], "revision": row.revision + 1})
    update_records(Professor, ["campus_id", "revision"], edited)


def mark_suggested(plan: Plan, records: Collection[Record]) -> None:
    """Say that the levels of these professors and courses come from habit."""
    for kind, rows in (("professor", plan.professors), ("course", plan.courses)):
        keys = [pk for pk, name in rows.values_list("pk", "name") if (kind, name) in records]
        for start in range(0, len(keys), BATCH):
            rows.filter(pk__in=keys[start : start + BATCH]).update(levels_suggested=True)


def _store_settings(plan: Plan, settings: solver.Settings) -> None:
    values = {
        "weights": dict(settings.weights),
        "tolerance": settings.tolerance,
        "afternoon_starts": time(*divmod(min(settings.afternoon_starts, 24 * 60 - 1), 60)),
        "evening_starts": time(*divmod(min(settings.evening_starts, 24 * 60 - 1), 60)),
        "allow_staff": settings.allow_staff,
        "max_at_once": settings.max_at_once,
    }
    if _apply(plan, values):
        plan.revision += 1
        plan.save(update_fields=[*values, "revision"])


def _apply(row: Model, values: Values) -> list[str]:
    """Set and check the values that differ, and name them."""
    changed = [name for name, value in values.items() if getattr(row, name) != value]
    for name in changed:
        setattr(row, name, values[name])
    for name in changed:
        field = cast("Field[Any, Any]", row._meta.get_field(name))
        try:
            if field.validators:
                _validate(field, values[name])
        except ValidationError as error:
            what = values.get("name") or values.get("label") or values.get("meetings") or row
            where = f"The {field.verbose_name} of the {row._meta.verbose_name} {what}"
            raise Refused(f"{where} can't be stored. {' '.join(error.messages)}") from None
    return changed


@lru_cache(maxsize=4096, typed=True)
def _validate(field: "Field[Any, Any]", value: Hashable) -> None:
    field.run_validators(value)


def _sync(
    plan: Plan, stored: QuerySet[Row], key: Callable[[Row], Hashable], wanted: Mapping[Any, Values]
) -> dict[Any, Row]:
    rows: dict[Any, Row] = {key(row): row for row in stored}
    delete_records(
        stored.model, [row.pk for name, row in rows.items() if name not in wanted and getattr(row, "active", True)]
    )
    new, edited, fields = [], [], {"revision"}
    for name, values in wanted.items():
        if name not in rows:
            rows[name] = stored.model(plan_id=plan.pk)
            _apply(rows[name], values)
            new.append(rows[name])
        elif changed := _apply(rows[name], values):
            if not set(changed).isdisjoint(DAY_PARTS):
                changed += _apply(rows[name], {"levels_suggested": False})
            rows[name].revision += 1
            edited.append(rows[name])
            fields.update(changed)
    insert_records(stored.model, new)
    update_records(stored.model, sorted(fields), edited)
    return {name: row for name, row in rows.items() if name in wanted or not getattr(row, "active", True)}


def _levels(levels: solver.Levels) -> Values:
    return {part: level.value for part, level in levels._asdict().items()}


def _professor(each: solver.Professor) -> Values:
    plain = ("name", "credit_target", "email", "department", "tolerance", "adjunct", "release_credits")
    unavailable = str(each.unavailable) if each.unavailable else ""
    return (
        {name: getattr(each, name) for name in plain}
        | _levels(each.levels)
        | {
            "unavailable": unavailable,
            "active": True,
        }
    )


def _course(each: solver.Course) -> Values:
    lists = {"room_features": list(each.room_features), "time_slots": list(map(str, each.time_slots))}
    plain = {name: getattr(each, name) for name in ("name", "credits", "title", "department")}
    return plain | _levels(each.levels) | lists


def _room(each: solver.Room) -> Values:
    return {"name": each.name, "seats": each.seats, "features": list(each.features)}


def _slot(each: solver.Slot) -> Values:
    return {"meetings": str(each.meetings), "credits": each.credits, "active": True}


def _section(each: solver.Section, courses: Mapping[str, Course], rooms: Mapping[str, Room]) -> Values:
    room = rooms.get(each.given.room or "")
    no_room = each.given.room == solver.NO_ROOM and not room
    return {
        "course_id": courses[each.course].pk,
        "label": each.label,
        "staff": each.given.professors == (solver.STAFF,),
        "meetings": "" if each.given.meetings is None else str(each.given.meetings),
        "room_id": room and room.pk,
        "no_room": no_room,
        "pin_professor": solver.Pin.PROFESSOR in each.pinned,
        "pin_time": solver.Pin.TIME in each.pinned,
        "pin_room": solver.Pin.ROOM in each.pinned and (no_room or room is not None),
        "load": each.load,
        "enrollment": each.enrollment,
        "starts_on": each.dates and each.dates.first,
        "ends_on": each.dates and each.dates.last,
        "crn": each.crn,
        "kind": each.kind,
        "cancelled": each.cancelled,
    }


def _store_links(
    plan: Plan, problem: solver.Problem, professors: Mapping[str, Professor], courses: Mapping[str, Course]
) -> None:
    for wish in ("prefers", "avoids"):
        links = getattr(Professor, wish).through.objects.filter(professor__plan=plan, professor__active=True)
        wishes = ((each.name, name) for each in problem.professors for name in getattr(each, wish) if name in courses)
        _link(links, ("professor_id", "course_id"), [(professors[a].pk, courses[b].pk) for a, b in wishes])
    links = Course.professors.through.objects.filter(course__plan=plan, professor__active=True)
    qualified = [(courses[each.name].pk, professors[name].pk) for each in problem.courses for name in each.professors]
    _link(links, ("course_id", "professor_id"), qualified)
    for relation in ("incompatible", "take_together"):
        links = getattr(Course, relation).through.objects.filter(from_course__plan=plan)
        links = links.exclude(to_course__in=Course.objects.exclude(plan=plan))  # quicker in SQLite than a second filter
        named = ((each.name, name) for each in problem.courses for name in getattr(each, relation) if name in courses)
        pairs = [(courses[a].pk, courses[b].pk) for a, b in named]
        _link(links, ("from_course_id", "to_course_id"), [*pairs, *((b, a) for a, b in pairs)])


def _link(links: QuerySet[Any], ends: tuple[str, str], pairs: Iterable[tuple[int, int]]) -> None:
    wanted = set(pairs)
    stored = {(a, b): pk for pk, a, b in links.values_list("pk", *ends)}
    delete_records(links.model, [pk for pair, pk in stored.items() if pair not in wanted])
    insert_values(links.model, ends, sorted(wanted - stored.keys()))


def _store_teams(
    plan: Plan,
    problem: solver.Problem,
    sections: Mapping[solver.SectionKey, Section],
    professors: Mapping[str, Professor],
) -> None:
    teachings = Teaching.objects.filter(section__plan=plan)
    stored = defaultdict(list)
    for teaching in teachings.values_list("pk", "section_id", "professor_id", "share", named=True):
        stored[teaching.section_id].append(teaching)
    outdated, new = [], []
    for each in problem.on_record:
        row, names = sections[each.key], each.given.professors
        shares = each.shares or [None] * len(names)
        team = [(professors[name].pk, share) for name, share in zip(names, shares, strict=True) if name in professors]
        if team != [(teaching.professor_id, teaching.share) for teaching in stored[row.pk]]:
            outdated += [teaching.pk for teaching in stored[row.pk]]
            new += [(row.pk, pk, share) for pk, share in team]
    delete_records(Teaching, outdated)
    insert_values(Teaching, ("section", "professor", "share"), new)


def _store_section_links(problem: solver.Problem, sections: Mapping[solver.SectionKey, Section]) -> None:
    edited = []
    for first, *others in cross_listed_groups(problem, with_cancelled=True):
        for each in (first, *others):
            row, main = sections[each.key], None if each is first else sections[first.key].pk
            whole = sections[each.part_of].pk if each.part_of else None
            if (row.cross_listed_with_id, row.part_of_id) != (main, whole):
                row.cross_listed_with_id, row.part_of_id = main, whole
                edited.append(row)
    update_records(Section, ["cross_listed_with", "part_of"], edited)
