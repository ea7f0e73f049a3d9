"""What a mend did to the timetable when it was tried, in a few sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from solver.classes import Class
from solver.mends import Edit, EditKind
from solver.numbers import join_names
from solver.problem import STAFF, Placement, Schedule
from solver.proofs.causes.phrases import counted
from solver.rules.wording import name_rule
from solver.starts import baseline
from solver.term import Term

MOST_TOLD = 6  # changed classes


def describe_effects(term: Term, edits: Sequence[Edit], start: Schedule, schedule: Schedule) -> tuple[str, ...]:
    """``term`` is as it was before the edits. Where much changed, only the named professors' classes are told.

    Nothing is said of a class with neither a load nor a time, such as a thesis, unless it goes to one of them.
    """
    named = {edit.professor for edit in edits}
    unstaffed = {key for edit in edits if edit.kind == EditKind.STAFF for key in edit.sections}
    changes = {
        klass: said
        for klass in term.own_classes
        if (key := klass.keys[0]) in schedule and key not in unstaffed
        if klass.load or schedule[key].meetings or named.intersection(schedule[key].professors)
        if (said := _change(klass, baseline(klass, start), schedule[key]))
    }
    told = list(changes.values())
    if len(told) > MOST_TOLD:
        told = [said for klass, said in changes.items() if named.intersection(schedule[klass.keys[0]].professors)]
        told = told[:MOST_TOLD]
        rest = counted(len(changes) - len(told), "other section" if told or unstaffed else "section")
        told += [f"The timetable that was tried differs from the start in {rest}."] * (len(changes) > len(told))
    notes = chain.from_iterable(_notes(term, edit, schedule) for edit in edits)
    return tuple(dict.fromkeys([*told, *notes]))


def _change(klass: Class, before: Placement, after: Placement) -> str:
    moved = before.meetings is not None and before.meetings != after.meetings
    room = f" in {after.room}" if after.room and after.meetings and before.room != after.room else ""
    if sorted(before.professors) != sorted(after.professors) and (before.professors or after.professors != (STAFF,)):
        who = f"{join_names(after.professors)} takes {klass.name}"
        who += f" from {join_names(before.professors)}" if before.professors else ""
        return f"{who}{', moved to' if moved else ','} {after.meetings}{room}." if after.meetings else f"{who}."
    if moved or (before.meetings is None and after.meetings):
        return f"{klass.name} {f'moves from {before.meetings} to' if moved else 'meets'} {after.meetings}{room}."
    return f"{klass.name} meets{room}." if room else ""


def _notes(term: Term, edit: Edit, schedule: Schedule) -> Iterator[str]:
    if edit.kind == EditKind.CANCEL:
        klass = term.class_of[edit.sections[0]]
        left = sum(each.keys[0] in schedule for each in term.classes_of_course[klass.course.name])
        course = klass.course.name + (f" keeps {counted(left, 'section')}" if left else " is then not offered")
        students = f"{klass.name} has {counted(klass.enrollment, 'student')}, and " if klass.enrollment else ""
        yield f"{students}{course}."
    elif edit.kind == EditKind.STAFF:
        yield "What is left to Staff joins the hiring need, and no other section is opened to Staff."
    cited = [edit.value] if edit.kind == EditKind.WISH else re.findall(r"rule (\d+)", edit.detail)
    for number, rule in enumerate(term.problem.rules if cited else (), 1):
        if str(number) in cited:
            yield f"Rule {number} is {name_rule(rule)}."
