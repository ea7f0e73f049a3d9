"""Which department and terms an upload goes into."""

from collections import Counter
from collections.abc import Collection, Mapping
from datetime import date

from django.contrib.auth.models import User

import solver
from scheduler import access
from scheduler.access import Action
from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.records.checks import check_dates
from scheduler.domain.schedules import past_schedules
from scheduler.models import Course, Department, Plan, Schedule, Term, Upload
from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import campus_time_zone
from solver.rules.wording import join_names
from termfiles.course_names import subject_and_number
from termfiles.registrar.cells.term_names import read_season, term_key


def guess_department(user: User, courses: Collection[str]) -> Department | None:
    """The one that has most of the courses. Failing that, an admin starts a new one and others use their first."""
    departments = access.permitted(user, Action.EDIT, Department)
    known = Course.objects.filter(plan__department__in=departments).values_list("plan__department", "name")
    shared = Counter(department for department, name in known.order_by().distinct() if name in courses)
    for department, count in shared.most_common(1):
        if count * 2 > len(courses):
            return departments.get(pk=department)
    return None if access.is_admin(user) else departments.first()


def guess_department_name(departments: Mapping[str, str]) -> str:
    """From the departments that a file gives its courses, or else from their subjects."""
    named = set(departments.values()) - {""}
    subjects = named if len(named) == 1 else {subject_and_number(course)[0] for course in departments}
    return join_names(sorted(subjects))[:NAME_LENGTH] if len(subjects) <= 4 else "All subjects"


def find_department(upload: Upload, choices: UploadChoices) -> Department:
    name = choices.department_name or join_names(choices.subjects)[:NAME_LENGTH] or choices.department_guess
    return upload.department or Department.objects.filter(name__iexact=name).first() or Department(name=name)


def name_term(found_as: str, choices: UploadChoices, opened_from: Plan | None = None) -> str:
    """The user's name for it; else the term that it was uploaded in, unless the file is plainly about another."""
    if name := choices.term_names.get(found_as):
        return name
    stored = list(Term.objects.values_list("name", flat=True))
    same = [name for name in stored if name == found_as] + [n for n in stored if term_key(n) == term_key(found_as)]
    if found_as and same:
        return same[0]
    if opened_from and not (read_season(found_as) and read_season(opened_from.term.name)):
        return opened_from.term.name
    return found_as


def find_term(name: str, choices: UploadChoices) -> Term:
    """It is not saved yet if it is new."""
    zone = choices.time_zone or Term.objects.values_list("time_zone", flat=True).first() or campus_time_zone()
    terms = Term.objects.filter(name__iexact=name)
    return terms.filter(name=name).first() or terms.first() or Term(name=name, time_zone=zone)


def find_plan(department: Department, name: str, choices: UploadChoices) -> Plan:
    """It and its term are not saved yet if they are new."""
    term = find_term(name, choices)
    plans = Plan.objects.filter(term=term.pk, department=department.pk).select_related("term", "department")
    return plans.first() or Plan(term=term, department=department)


def dates_to_store(user: User, term: Term, dates: solver.Dates | None) -> solver.Dates | None:
    """A term is shared, so its dates are corrected only by someone who may edit it, and never by another term's."""
    if not dates or dates == (term.starts_on, term.ends_on) or any(check_dates(*dates)):
        return None
    if not (term.starts_on or term.ends_on):
        season = read_season(term.name)
        return None if term.pk and season and season.year not in (0, dates.first.year, dates.last.year) else dates
    overlap = dates.first <= (term.ends_on or date.max) and (term.starts_on or date.min) <= dates.last
    return dates if overlap and access.can(user, Action.EDIT, term) else None


def find_history(target: Plan, dates: solver.Dates | None, in_file: Collection[Plan]) -> list[Schedule]:
    """The stored schedules of earlier terms, oldest first."""
    term = Term(pk=target.term.pk, name=target.term.name, starts_on=target.term.starts_on or (dates and dates.first))
    past = past_schedules(Plan(pk=target.pk, term=term, department=target.department))
    return [each for each in reversed(past) if each.plan_id not in {plan.pk for plan in in_file}]
