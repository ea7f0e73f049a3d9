"""Steps that save several records at once: all of them, or none."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.errors import Invalid, Stale
from scheduler.domain.log import log_change
from scheduler.domain.records.checks import linkable_courses
from scheduler.domain.records.labels import Labels
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.records.revisions import revise_each, take_turn
from scheduler.domain.records.saving import save_record
from scheduler.models import Course, Department, Plan, Section, Term
from solver.rules.wording import join_names

LARGEST_GROUP = 200
MOST_SECTIONS = 100  # added at once


@transaction.atomic
def add_sections(user: User | str, course: Course, how_many: int, latest: int | None = None) -> list[str]:
    """Gives their labels. ``latest`` is the key of the plan's last section, as the user knew it."""
    take_turn(course.plan)
    if latest is not None and (since := [each.label for each in course.sections.filter(pk__gt=latest)]):
        raise Stale(f"{course} has just been given {join_names(since)}, so no more were added. Add again for more.")
    labels = Labels.of(course.plan)
    sections = [Section(plan=course.plan, course=course, label=labels.take(course.name)) for _ in range(how_many)]
    return [save_record(user, section).label for section in sections]


@transaction.atomic
def make_incompatible(user: User, plan: Plan, courses: Sequence[Course]) -> int:
    """Keep each of the courses apart from each of the others. Gives the number of pairs that are new."""
    take_turn(plan)
    group = {course.pk: course for course in courses}
    if not 2 <= len(group) <= LARGEST_GROUP:
        raise Invalid({"courses": [f"Choose from 2 to {LARGEST_GROUP} courses."]})
    ours = {key for key, course in group.items() if course.plan_id == plan.pk}
    if not ours or linkable_courses(plan).filter(pk__in=group).count() < len(group):
        raise Invalid({"courses": ["Choose courses of this term, at least one of them this department's."]})
    links = Course.incompatible.through.objects
    known = links.filter(from_course__in=group, to_course__in=group).values_list("from_course", "to_course")
    new = {(a, b) for a in group for b in group if a != b and (a in ours or b in ours)} - set(known)
    with watch_outside_links(user, plan):
        links.bulk_create([links.model(from_course_id=a, to_course_id=b) for a, b in new], 500)
    if new:
        revise_each(Course, {group[a] for a, _ in new})
        log_change(user, plan, "made incompatible", join_names(sorted(map(str, group.values()))))
    return len(new) // 2


@transaction.atomic
def create_plan(user: User, term: Term, department: Department) -> Plan:
    """Start a department's term. A term or a department that is not stored yet is saved first."""
    for prefix, record in (("term", term), ("department", department)):
        if record.pk is None:
            save_named(user, prefix, record)
    return save_record(user, Plan(term=term, department=department))


def save_named(user: User, prefix: str, record: Term | Department) -> None:
    """For a form that makes it on the side, where its name is the field ``prefix_name``."""
    try:
        save_record(user, record)
    except Invalid as error:
        fields = {f"{prefix}_name" if name == "name" else name: texts for name, texts in error.fields.items()}
        raise Invalid(fields) from None
