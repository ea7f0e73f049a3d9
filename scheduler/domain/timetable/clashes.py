"""What lies between departments: rooms, professors, and courses that are kept apart."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import F

from scheduler import access
from scheduler.access import Action
from scheduler.domain.policy.reading import read_policy
from scheduler.domain.timetable.classes import CampusClass, Timetable
from scheduler.domain.timetable.listing import timetable_of
from scheduler.models import Course, Department, Term
from solver import STAFF, UNTIMED
from solver.times import dates_meet, overlapping_pairs

KINDS = {
    "room": "Room",
    "professor": "Professor",
    "incompatible": "Kept apart",
    "take_together": "Taken together",
}
_AS_LINKS = {"no_overlap": "incompatible", "taken_together": "take_together"}


class Clash(NamedTuple):
    kind: str
    about: str  # the room, the professor or the two courses
    classes: tuple[CampusClass, ...]

    def concerns(self, department_ids: Iterable[int]) -> bool:
        return not {source.department_id for each in self.classes for source in each.sources}.isdisjoint(department_ids)


def clashes_for(user: User, term: Term, *, with_submitted: bool = False) -> list[Clash]:
    """Those that concern the user's departments. What others have only submitted is for admins."""
    if with_submitted:
        access.require(user, Action.ADMINISTER)
    theirs = set(access.permitted(user, Action.VIEW, Department).values_list("pk", flat=True))
    found = _find_clashes(term, timetable_of(term, with_submitted=with_submitted))
    return [each for each in found if each.concerns(theirs)]


def _find_clashes(term: Term, timetable: Timetable) -> list[Clash]:
    """A clash within one department is left to its own pages."""
    found = [
        Clash(kind, name, pair)
        for kind in ("room", "professor")
        for name, classes in timetable.by[kind].items()
        if (kind, name) != ("professor", STAFF)
        for pair in _overlapping(classes)
    ]
    return [each for each in (*found, *_between_courses(term, timetable)) if _spans_departments(each.classes)]


def _between_courses(term: Term, timetable: Timetable) -> Iterator[Clash]:
    of_course = defaultdict(list)
    for each in timetable.classes:
        for key in each.course_ids:
            of_course[key].append(each)
    for kind, about, first, second in sorted(set(_links(term))):
        pairs = list(product(of_course[first], of_course[second]))
        clashing = [pair for pair in pairs if pair[0] is not pair[1] and _overlapping(pair)]
        if kind == "incompatible":
            yield from (Clash(kind, about, pair) for pair in clashing)
        elif pairs and clashing == pairs:
            yield Clash(kind, about, (*of_course[first], *of_course[second]))


def _links(term: Term) -> Iterator[tuple[str, str, int, int]]:
    """Today's, since a version holds none to a course that was published after it. The campus's musts add theirs."""
    for kind in _AS_LINKS.values():
        links = getattr(Course, kind).through.objects.filter(from_course__plan__term=term)
        links = links.filter(from_course__lt=F("to_course")).exclude(to_course__plan=F("from_course__plan"))
        for *names, first, second in links.values_list(
            "from_course__name", "to_course__name", "from_course", "to_course"
        ):
            yield kind, " and ".join(names), first, second
    for policy in read_policy(term.pk):
        if policy.in_force and policy.rule.must and policy.rule.kind in _AS_LINKS:
            for a, b in combinations(sorted(policy.courses), 2):
                if a.plan != b.plan:
                    yield _AS_LINKS[policy.rule.kind], f"{a.name} and {b.name}", a.key, b.key


def _overlapping(classes: Sequence[CampusClass]) -> list[tuple[CampusClass, CampusClass]]:
    pairs = overlapping_pairs([each.meetings or UNTIMED for each in classes])
    return [(classes[a], classes[b]) for a, b in pairs if dates_meet(classes[a].dates, classes[b].dates)]


def _spans_departments(classes: Sequence[CampusClass]) -> bool:
    return not set(classes[0].sources).intersection(*(each.sources for each in classes))
