"""What is a professor's own stays theirs, and a staffed section stays staffed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solver import EVERYONE, STAFF, Pin, Rule, SectionKey
from solver.classes import Class
from termfiles.names import squeeze
from termfiles.registrar.cells.meeting_kinds import is_personal
from termfiles.registrar.proposals.safeguards.kinds import Pins
from termfiles.registrar.proposals.safeguards.start import Start
from termfiles.registrar.rows.offerings import Offering


def find_personal(sections: Sequence[Offering]) -> set[SectionKey]:
    """Those that say so, those with variable credits, and those of a course whose sections have their own titles."""
    titles = defaultdict(set)
    for each in sections:
        titles[each.course, each.kind].add(squeeze(each.title))
    return {
        each.key
        for each in sections
        if is_personal(each.kind, each.title)
        or (each.credits and each.credits.variable)
        or len(titles[each.course, each.kind] - {""}) > 1
        or not (each.meetings or each.title)
    }


def pin_professors(start: Start, personal: set[SectionKey]) -> Pins:
    """Only where someone else could be given it. No target holds back a class with no load."""
    return {
        key: Pin.PROFESSOR
        for klass in start.classes
        if _is_staffed(start, klass) and not klass.fixed.professors
        if not klass.load or not personal.isdisjoint(klass.keys)
        if set(klass.course.professors) - set(start.given[klass].professors)
        for key in klass.keys
    }


def spare_professors(start: Start) -> Iterator[Rule]:
    """Otherwise whoever leads one recitation would be handed all those that assistants lead."""
    idle = [klass for klass in start.classes if not klass.load and not _is_staffed(start, klass)]
    free = [klass for klass in idle if klass.course.professors and not klass.fixed.professors]
    if free and start.problem.settings.allow_staff:
        classes = start.name(free, set(start.classes).difference(idle))
        note, weight = "Unstaffed classes with no load are not handed to a professor", 2 * start.term.weights["staff"]
        yield Rule("avoid_teaching", (EVERYONE,), classes, weight=weight, note=note)


def keep_staffed(start: Start) -> Iterator[Rule]:
    free = [klass for klass in start.classes if _is_staffed(start, klass) and not klass.fixed.professors]
    if free and start.problem.settings.allow_staff:
        classes = start.name(free, (klass for klass in start.classes if not _is_staffed(start, klass)))
        yield Rule("avoid_teaching", (STAFF,), classes, note="Staffed sections stay staffed")


def _is_staffed(start: Start, klass: Class) -> bool:
    return start.given[klass].professors not in ((), (STAFF,))
