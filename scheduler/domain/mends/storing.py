"""Making an edit to the stored records, as a person would on their pages."""

from decimal import Decimal

from django.contrib.auth.models import User

from scheduler.domain.records import delete_record, read_related, save_record
from scheduler.domain.rules.reading import rules_in_force
from scheduler.models import Course, Plan, Professor, Section, Slot
from solver import Level, Problem
from solver.mends import Edit, EditKind
from solver.mends.applying import LINKS, WISH_WEIGHT


def store_edit(user: User, plan: Plan, edit: Edit, tried: Problem) -> None:
    """``tried`` is the problem whose rules the edit numbers."""
    if edit.sections:
        for key in edit.sections:
            _section(user, plan.sections.get(course__name=key.course, label=key.label), edit)
    elif edit.kind in LINKS:
        for course in plan.courses.filter(name__in=(edit.course, edit.value))[:1]:
            field, other = LINKS[edit.kind], edit.value if course.name == edit.course else edit.course
            save_record(user, course, {field: [each for each in read_related(course)[field] if each.name != other]})
    elif edit.course:
        _course(user, plan.courses.get(name=edit.course), edit)
    elif edit.professor:
        _professor(user, plan.professors.get(name=edit.professor), edit)
    else:
        _whole(user, Plan.objects.get(pk=plan.pk), edit, tried)


def _section(user: User, section: Section, edit: Edit) -> None:
    match edit.kind:
        case EditKind.STAFF:
            section.staff = section.pin_professor = True
        case EditKind.PIN_TIME:
            section.meetings, section.pin_time = edit.value, True
        case EditKind.PIN_ROOM:
            section.room, section.pin_room = section.plan.rooms.get(name=edit.value), True
        case EditKind.UNPIN:
            setattr(section, f"pin_{edit.value}", False)
        case EditKind.CANCEL:
            section.cancelled = True
    save_record(user, section, {"team": []} if edit.kind == EditKind.STAFF else None)


def _course(user: User, course: Course, edit: Edit) -> None:
    listed = read_related(course)["professors"]
    match edit.kind:
        case EditKind.TEACH:
            listed.append(course.plan.professors.get(name=edit.professor))
        case EditKind.COURSE_SLOT:
            course.time_slots = [*course.time_slots, edit.value]
        case EditKind.COURSE_PART:
            setattr(course, edit.value, Level.LEAST.value)
    save_record(user, course, {"professors": listed})


def _professor(user: User, professor: Professor, edit: Edit) -> None:
    match edit.kind:
        case EditKind.RAISE_TARGET | EditKind.LOWER_TARGET:
            professor.credit_target = Decimal(edit.value)
        case EditKind.PROFESSOR_PART:
            setattr(professor, edit.value, Level.LEAST.value)
        case EditKind.PROFESSOR_HOURS:
            professor.unavailable = ""
    save_record(user, professor)


def _whole(user: User, plan: Plan, edit: Edit, tried: Problem) -> None:
    match edit.kind:
        case EditKind.WISH:
            row = next(each.row for each in rules_in_force(plan) if each.rule == tried.rules[int(edit.value) - 1])
            row.weight = WISH_WEIGHT
            save_record(user, row)
        case EditKind.UNBLOCK:
            for blocked in plan.blocked_times.filter(name=edit.value):
                delete_record(user, blocked)
        case EditKind.SLOT:
            credits = Decimal(edit.detail)
            retired = plan.slots.filter(meetings=edit.value, credits=credits).first()
            slot = retired or Slot(plan=plan, meetings=edit.value, credits=credits)
            slot.active = True
            save_record(user, slot)
        case EditKind.CAP:
            plan.max_at_once = int(edit.value)
            save_record(user, plan)
        case EditKind.TOLERANCE:
            plan.tolerance = max(plan.tolerance, Decimal(edit.value))
            save_record(user, plan)
