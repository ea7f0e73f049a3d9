"""Copying everything but the sections."""

from typing import Any

from scheduler.domain.bulk import insert_values
from scheduler.domain.records.checks import linkable_courses
from scheduler.domain.rolling.copier import Copier
from scheduler.models import Course, OutsideLink, Professor, Room
from solver.numbers import plain_number

AWAITED_LINK = "Links to another department's course that is not in this term yet (restored if they roll forward)"


def copy_catalogue(copier: Copier) -> None:
    source, target = copier.source, copier.target
    copier.skip("Professors who have left", *source.professors.filter(active=False))
    retired = source.slots.filter(active=False)
    copier.skip("Retired time slots", *(f"{slot} ({plain_number(slot.credits)} credits)" for slot in retired))

    def drop_retired_times(course: Course, copy: Course) -> None:
        copy.time_slots = [text for text in course.time_slots if text not in copier.retired_times]
        if copy.time_slots != course.time_slots:
            copier.skip("Retired times in a course's own list of slots", course)

    staying = source.professors.filter(active=True).order_by("pk")
    copier.copy(staying, target.professors.all(), _name)
    copier.copy(source.courses.order_by("pk"), target.courses.all(), _name, drop_retired_times)
    copier.copy(source.rooms.order_by("pk"), target.rooms.all(), _name)
    slots = source.slots.filter(active=True).order_by("pk")
    copier.copy(slots, target.slots.all(), lambda slot: (slot.meetings, slot.credits))
    copier.copy(source.blocked_times.order_by("pk"), target.blocked_times.all(), lambda row: (row.name, row.meetings))
    _copy_professors_courses(copier)
    _copy_course_pairs(copier, "incompatible", "incompatible pairs")
    _copy_course_pairs(copier, "take_together", "pairs taken together")
    copier.note("Release credits were copied: check that they still apply", *staying.filter(release_credits__gt=0))
    orphans = source.courses.filter(professors__active=False).exclude(professors__active=True).distinct()
    copier.note("Everyone who could teach these courses has left", *orphans)


def _name(row: Professor | Course | Room) -> str:
    return row.name.casefold()


def _copy_professors_courses(copier: Copier) -> None:
    """Nothing is added between two records that the target already had."""
    people, courses = copier.twins[Professor], copier.twins[Course]
    tables: list[tuple[str, Any]] = [
        ("qualifications", Course.professors.through),
        ("course wishes", Professor.prefers.through),
        ("course wishes", Professor.avoids.through),
    ]
    for kind, table in tables:
        rows = table.objects.filter(course__plan=copier.source, professor__active=True)
        pairs = {(people[a], courses[b]) for a, b in rows.values_list("professor", "course")}
        links = [(a.pk, b.pk) for a, b in pairs if a in copier.new or b in copier.new]
        insert_values(table, ("professor", "course"), links)
        copier.count(kind, len(links))


def _copy_course_pairs(copier: Copier, relation: str, kind: str) -> None:
    """Another department's course is found again by its name, once that department has it in the new term."""
    table, courses = getattr(Course, relation).through, copier.twins[Course]
    others = linkable_courses(copier.target).exclude(plan=copier.target).select_related("plan__department")
    outside = {(course.plan.department.name, course.name): course for course in others}
    rows = table.objects.filter(from_course__plan=copier.source).order_by("pk")
    asked = set(OutsideLink.objects.filter(relation=relation).values_list("course", "other"))
    pairs = set()
    for a, b, name, department in rows.values_list(
        "from_course", "to_course", "to_course__name", "to_course__plan__department__name"
    ):
        ours, other = courses[a], courses.get(b) or outside.get((department, name))
        if not other:
            copier.skip(AWAITED_LINK, f"{ours} and {name} ({department})")
        elif ours in copier.new or other in copier.new:
            pairs |= {(ours.pk, other.pk), (other.pk, ours.pk)}
            if (a, b) in asked or (b, a) in asked:
                asker, bound = (ours, other) if (a, b) in asked else (other, ours)
                OutsideLink.objects.create(relation=relation, course=asker, other=bound)
    insert_values(table, ("from_course", "to_course"), sorted(pairs))
    copier.count(kind, sum(a <= b for a, b in pairs))
