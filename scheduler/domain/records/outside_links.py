"""Links between two departments' courses. One binds both, but belongs to the department that asked for it."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.contrib.auth.models import User

from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Invalid
from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import revise
from scheduler.domain.records.values import LISTS
from scheduler.models import Course, OutsideLink, Plan

RELATIONS = ("incompatible", "take_together")


class _Link(NamedTuple):
    relation: str
    ours: int
    theirs: int


@contextmanager
def watch_outside_links(user: User | str, plan: Plan, *, as_asker: bool = True) -> Iterator[None]:
    """Around a change by ``plan``, in its transaction. Each link that comes or goes is in the other department's log.

    Raises ``Invalid`` if one that the other department asked for is removed, other than with its course.
    """
    department, before = str(plan.department), _read(plan)
    yield
    after = _read(plan) if plan.pk else {}
    for link in before.keys() - after.keys():
        _let_go(user, link)
    if as_asker:
        OutsideLink.objects.bulk_create(
            OutsideLink(relation=link.relation, course_id=link.ours, other_id=link.theirs)
            for link in after.keys() - before.keys()
        )
    changes = defaultdict(list)
    for link in sorted(before.keys() ^ after.keys()):
        name = f"{before.get(link) or after[link]} ({department})"
        change = (name, "") if link in before else ("", name)
        changes[link.theirs].append((LISTS[Course][link.relation].capitalize(), *change))
    for course in Course.objects.filter(pk__in=changes).select_related("plan"):
        log_change(user, course.plan, "changed", f"the course {course}", changes[course.pk])
    revise(Course.objects.filter(pk__in=changes))


def _read(plan: Plan) -> dict[_Link, str]:
    """With the name of this department's course."""
    found: dict[_Link, str] = {}
    for relation in RELATIONS:
        links = getattr(Course, relation).through.objects.filter(from_course__plan=plan).exclude(to_course__plan=plan)
        rows = links.values_list("from_course", "to_course", "from_course__name")
        found |= {_Link(relation, ours, theirs): name for ours, theirs, name in rows}
    return found


def _let_go(user: User | str, link: _Link) -> None:
    ends = (link.ours, link.theirs)
    asked = OutsideLink.objects.filter(relation=link.relation, course__in=ends, other__in=ends)
    theirs = asked.filter(course=link.theirs).first()
    if theirs and not (isinstance(user, User) and access.can(user, Action.EDIT, theirs.course)):
        department = theirs.course.plan.department
        text = f"{department} asked for the link with its {theirs.course}, so it stays until {department} removes it."
        raise Invalid({link.relation: [f"{text} Put {theirs.course} back in the list."]})
    asked.delete()
