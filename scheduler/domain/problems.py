"""A plan's records, read into a frozen problem with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet

import solver
from scheduler.domain.commitments import find_commitments
from scheduler.domain.in_force import InForce
from scheduler.domain.policy.applying import add_policy, courses_elsewhere, tell_apart
from scheduler.domain.policy.reading import Policy, policy_for
from scheduler.domain.rules.reading import StoredRule, read_rules
from scheduler.domain.wishes.extra import add_extra_weight
from scheduler.models import Course, Plan, Professor, Section, Teaching
from solver.numbers import plain_number

Team = list[tuple[str, Decimal | None]]  # names and shares


def build_problem(
    plan: Plan, rules: Iterable[StoredRule] | None = None, in_force: InForce | None = None
) -> solver.Problem:
    """What a run solves: the plan's records, beside what other departments have published.

    ``rules`` and ``in_force`` are for a caller that has read them already.
    """
    return add_commitments(plan, _read(plan, rules, with_other_departments=True), in_force=in_force)


def add_commitments(
    plan: Plan, problem: solver.Problem, placements: solver.Schedule | None = None, in_force: InForce | None = None
) -> solver.Problem:
    """With what other departments have published by now, and without links to courses that they have not.

    It has the derived rules, and after them the campus's that span departments.
    """
    policy = policy_for(plan)
    problem = _with_derived_rules(plan, problem, policy)
    spanning = [each for each in policy if each.spans]
    linked = {other for course in problem.courses for other in (*course.incompatible, *course.take_together)}
    published = find_commitments(plan, problem, placements, courses_elsewhere(plan, spanning), in_force)
    commitments = tell_apart(published, spanning, linked)
    known = {*problem.course, *(key.course for each in commitments for key in each.names)}
    courses = tuple(
        course
        if known.issuperset(course.incompatible) and known.issuperset(course.take_together)
        else replace(
            course,
            incompatible=tuple(filter(known.__contains__, course.incompatible)),
            take_together=tuple(filter(known.__contains__, course.take_together)),
        )
        for course in problem.courses
    )
    return add_policy(plan, replace(problem, courses=courses, commitments=commitments), spanning)


def read_records(
    plan: Plan, rules: Iterable[StoredRule] | None = None, *, with_other_departments: bool = False
) -> solver.Problem:
    """The plan alone, as a term folder would hold it: without those who have left, or what is retired or off.

    ``with_other_departments`` is for solving it, and adds what no folder holds: links to their courses, the
    chair's extra weight, and the campus's rules that hold within one department.
    """
    problem = _read(plan, rules, with_other_departments)
    return _with_derived_rules(plan, problem, policy_for(plan)) if with_other_departments else problem


def _read(plan: Plan, rules: Iterable[StoredRule] | None, with_other_departments: bool) -> solver.Problem:
    rules = read_rules(plan.rules.all()) if rules is None else rules
    return solver.Problem(
        professors=_professors(plan),
        courses=_courses(plan, with_other_departments),
        slots=tuple(
            solver.Slot(solver.Meetings.parse(slot.meetings), _exact(slot.credits))
            for slot in plan.slots.filter(active=True).order_by("pk")
        ),
        sections=_sections(plan),
        rooms=tuple(solver.Room(room.name, room.seats, tuple(room.features)) for room in plan.rooms.order_by("pk")),
        blocked_times=tuple(
            solver.BlockedTime(each.name, solver.Meetings.parse(each.meetings))
            for each in plan.blocked_times.order_by("pk")
        ),
        settings=read_settings(plan),
        rules=tuple(each.rule for each in rules if each.in_force),
    )


def _with_derived_rules(plan: Plan, problem: solver.Problem, policy: list[Policy]) -> solver.Problem:
    raised = Professor.objects.filter(plan=plan.pk, extra_weight=True).values_list("name", flat=True)
    if any(rule.campus for rule in problem.rules):
        problem = replace(problem, rules=tuple(rule for rule in problem.rules if not rule.campus))
    return add_policy(plan, add_extra_weight(problem, set(raised)), [each for each in policy if not each.spans])


def read_settings(plan: Plan) -> solver.Settings:
    return solver.Settings(
        weights=dict(plan.weights),
        tolerance=_exact(plan.tolerance),
        afternoon_starts=plan.afternoon_starts.hour * 60 + plan.afternoon_starts.minute,
        evening_starts=plan.evening_starts.hour * 60 + plan.evening_starts.minute,
        allow_staff=plan.allow_staff,
        max_at_once=plan.max_at_once,
    )


def _exact(value: Decimal) -> Decimal:
    """Without the column's trailing zeros."""
    return Decimal(plain_number(value))


def _grouped(pairs: Iterable[tuple[int, str]]) -> dict[int, tuple[str, ...]]:
    found = defaultdict(list)
    for owner, name in pairs:
        found[owner].append(name)
    return defaultdict(tuple, {owner: tuple(sorted(names)) for owner, names in found.items()})


def _professors(plan: Plan) -> tuple[solver.Professor, ...]:
    prefers, avoids = (
        _grouped(link.through.objects.filter(professor__plan=plan).values_list("professor_id", "course__name"))
        for link in (Professor.prefers, Professor.avoids)
    )
    rows = plan.professors.filter(active=True).order_by("pk")
    return tuple(to_professor(row, prefers[row.pk], avoids[row.pk]) for row in rows)


def to_professor(row: Professor, prefers: tuple[str, ...], avoids: tuple[str, ...]) -> solver.Professor:
    return solver.Professor(
        name=row.name,
        credit_target=_exact(row.credit_target),
        levels=row.levels,
        email=row.email,
        department=row.department,
        tolerance=None if row.tolerance is None else _exact(row.tolerance),
        adjunct=row.adjunct,
        release_credits=_exact(row.release_credits),
        unavailable=solver.Meetings.parse(row.unavailable or "none"),
        prefers=prefers,
        avoids=avoids,
    )


def _courses(plan: Plan, with_other_departments: bool) -> tuple[solver.Course, ...]:
    def related(links: QuerySet[Any]) -> dict[int, tuple[str, ...]]:
        """Asked for the plan at both ends, SQLite would try every pair of its courses."""
        rows = links.filter(from_course__plan=plan).values_list("from_course_id", "to_course__name", "to_course__plan")
        return _grouped((key, name) for key, name, owner in rows if with_other_departments or owner == plan.pk)

    qualifications = Course.professors.through.objects.filter(course__plan=plan, professor__active=True)
    professors = _grouped(qualifications.values_list("course_id", "professor__name"))
    incompatible = related(Course.incompatible.through.objects.all())
    take_together = related(Course.take_together.through.objects.all())
    return tuple(
        solver.Course(
            name=row.name,
            credits=_exact(row.credits),
            levels=row.levels,
            professors=professors[row.pk],
            incompatible=incompatible[row.pk],
            title=row.title,
            department=row.department,
            room_features=tuple(row.room_features),
            time_slots=tuple(map(solver.Meetings.parse, row.time_slots)),
            take_together=take_together[row.pk],
        )
        for row in plan.courses.order_by("pk")
    )


def _sections(plan: Plan) -> tuple[solver.Section, ...]:
    teams: dict[int, Team] = defaultdict(list)
    teachings = Teaching.objects.filter(section__plan=plan)
    for section_id, name, share in teachings.values_list("section_id", "professor__name", "share"):
        teams[section_id].append((name, share))
    courses, rooms = dict(plan.courses.values_list("pk", "name")), dict(plan.rooms.values_list("pk", "name"))
    rows = list(plan.sections.order_by("pk"))
    keys = {row.pk: solver.SectionKey(courses[row.course_id], row.label) for row in rows}
    # The solver takes a class's load from its first section, so the one that the others point to must come first.
    rows.sort(key=lambda row: (max(row.pk, row.cross_listed_with_id or 0), bool(row.cross_listed_with_id)))
    return tuple(to_section(row, keys, teams[row.pk], rooms.get(row.room_id or 0)) for row in rows)


def to_section(row: Section, keys: dict[int, solver.SectionKey], team: Team, room: str | None) -> solver.Section:
    pins = {solver.Pin.PROFESSOR: row.pin_professor, solver.Pin.TIME: row.pin_time, solver.Pin.ROOM: row.pin_room}
    part_term = row.starts_on or row.ends_on
    return solver.Section(
        *keys[row.pk],
        given=solver.Placement(
            tuple(name for name, _ in team) or ((solver.STAFF,) if row.staff else ()),
            solver.Meetings.parse(row.meetings) if row.meetings else None,
            solver.NO_ROOM if row.no_room else room,
        ),
        shares=tuple(_exact(share) for _, share in team if share is not None and len(team) > 1),
        load=None if row.load is None else _exact(row.load),
        dates=solver.Dates(row.starts_on or date.min, row.ends_on or date.max) if part_term else None,
        cross_listed_with=(keys[row.cross_listed_with_id],) if row.cross_listed_with_id else (),
        pinned=frozenset(pin for pin, on in pins.items() if on),
        enrollment=row.enrollment,
        part_of=keys[row.part_of_id] if row.part_of_id else None,
        crn=row.crn,
        kind=row.kind,
        cancelled=row.cancelled,
    )
