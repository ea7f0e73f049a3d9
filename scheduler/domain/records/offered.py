"""Changing which sections run, for a caller that holds the plan in a transaction."""

from collections.abc import Mapping

from django.contrib.auth.models import User

from scheduler.domain.records.labels import Labels
from scheduler.domain.records.saving import save_record
from scheduler.models import Course, Plan, Section
from solver import SectionKey


def set_cancelled(user: User, plan: Plan, cancelled: Mapping[SectionKey, bool]) -> None:
    """One that has been deleted is passed over."""
    for key, value in cancelled.items():
        if section := plan.sections.filter(course__name=key.course, label=key.label).first():
            section.cancelled = value
            save_record(user, section)


def add_section_with_parts(user: User, course: Course, crn: str = "") -> Section:
    """It has the size, load and parts of the course's last section, but no professor, time or room."""
    labels, last = Labels.of(course.plan), course.sections.filter(part_of=None).order_by("cancelled", "-pk").first()

    def add_like(model: Section, label: str, **fields: object) -> Section:
        alike = {name: getattr(model, name) for name in ("course", "enrollment", "load", "kind")}
        return save_record(user, Section(plan=course.plan, label=label, **alike, **fields))

    whole = add_like(last or Section(course=course), labels.take(course.name), crn=crn)
    for part in last.parts.filter(cancelled=False) if last else ():
        taken = part.course.sections.filter(label=whole.label).exists()
        add_like(part, Labels.of(course.plan).take(part.course.name) if taken else whole.label, part_of=whole)
    return whole
