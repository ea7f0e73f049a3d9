"""The edit that would make a hard violation allowed, and how drastic a chair would find it."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from solver.classes import Class
from solver.mends import Edit
from solver.mends import EditKind as Kind
from solver.numbers import plain_number
from solver.problem import STAFF, Pin, Professor, Rule
from solver.proofs.mending.colleagues import FARTHEST, Colleagues
from solver.rules.catalog import Violation
from solver.rules.kinds import KINDS, Topic
from solver.rules.per_professor import load_of
from solver.rules.timetable import Timetable
from solver.term import Term

PRICES = {
    Kind.TEACH: 2,
    Kind.RAISE_TARGET: 3,
    Kind.LOWER_TARGET: 3,
    Kind.UNPIN: 3,
    Kind.PIN_TIME: 10,
    Kind.PIN_ROOM: 10,
    Kind.STAFF: 14,
    Kind.SLOT: 14,
    Kind.COURSE_SLOT: 14,
    Kind.OVERLAP: 15,
    Kind.NOT_TOGETHER: 15,
    Kind.COURSE_PART: 15,
    Kind.WISH: 16,
    Kind.CAP: 18,
    Kind.ROOM: 20,
    Kind.CANCEL: 22,
    Kind.PROFESSOR_PART: 40,
    Kind.PROFESSOR_HOURS: 45,
    Kind.UNBLOCK: 45,
    Kind.TOLERANCE: 20,  # for each credit of it
}
A_CREDIT = 0.3  # of a change to a target
LEAP, OVERLOAD = 0.09, 0.2  # times the square of the credits added, and of those above a full load, to share them out
SPARED = 6  # for giving more to someone who has release time, or no load at all
ONLY_SECTION = 12  # for cancelling a course altogether, or a part of a section
NO_LOAD = 6  # off leaving a class to Staff, if nobody need be hired for it
CLOSED_ROOM = 30  # for easing a rule that keeps every class out of a room


class Excuse(NamedTuple):
    edit: Edit
    price: float


def priced(edit: Edit, more: float = 0) -> Excuse:
    return Excuse(edit, PRICES[edit.kind] + more)


class Excuses:
    def __init__(self, term: Term) -> None:
        self._term, self._problem, self.colleagues = term, term.problem, Colleagues(term)
        targets = sorted(each.target for each in term.problem.professors) or [Decimal(0)]
        self._full_load = Fraction(targets[len(targets) * 3 // 4])

    def bars(self, violation: Violation) -> bool:
        """Staff is always allowed in a trial, so that it can be asked for one section at a time."""
        if violation.rule == "staff":
            pinned = self._term.class_of[violation.sections[0]].fixed.professors == (STAFF,)
            return not (self._problem.settings.allow_staff or pinned)
        return violation.hard and not violation.excused

    def find(self, violation: Violation, timetable: Timetable) -> Excuse | None:
        """Nothing excuses two classes in one room, one professor in two, or a breach of campus policy."""
        name, detail = violation.professor, violation.detail
        classes = [self._term.class_of[key] for key in violation.sections if key in self._term.class_of]
        if violation.stated:
            return None if violation.stated.campus else self._must(violation, violation.stated, classes, timetable)
        if violation.rule == "H3":
            return self.target(self._problem.professor[name], load_of(name, timetable.by_professor.get(name, ())))
        if not classes:
            return None
        klass, course = classes[0], classes[0].course
        match violation.rule:
            case "missing":
                return self._cancel(klass, timetable)
            case "staff":
                return _staff(klass)
            case "H4":
                return priced(Edit(Kind.TEACH, name, course.name), self.colleagues.of(klass).get(name, 3 * FARTHEST))
            case "H5" if course.time_slots:
                return priced(Edit(Kind.COURSE_SLOT, course=course.name, value=detail))
            case "H5":
                return priced(Edit(Kind.SLOT, value=detail, detail=plain_number(course.credits)))
            case "pin_broken" if detail == Pin.PROFESSOR and _is_staff(klass, timetable):
                return _staff(klass)
            case "pin_broken":
                return priced(Edit(Kind.UNPIN, sections=klass.keys, value=detail))
            case "H1" if len(classes) == 2:
                return self._overlap(*classes)
            case "unavailable" if name:
                return priced(Edit(Kind.PROFESSOR_PART, name, value=detail))
            case "unavailable":
                return priced(Edit(Kind.COURSE_PART, course=course.name, value=detail))
            case "room_too_small":
                seats = self._problem.room[violation.room].seats
                why = f"it has {seats} seats for {klass.enrollment} students"
                return _pin_room(klass, violation.room, why, 60 * (1 - seats / klass.enrollment))
            case "room_lacks_features":
                return _pin_room(klass, violation.room, f"it lacks {detail}", 8)
        return None

    def target(self, professor: Professor, load: Fraction) -> Excuse:
        change = load - Fraction(professor.target)
        value, was = plain_number(load + Fraction(professor.release_credits)), plain_number(professor.credit_target)
        if "." in value and Fraction(value) != load + Fraction(professor.release_credits):  # a third, say
            value = plain_number(Decimal(value).quantize(Decimal("0.01")))
        kind, more = Kind.RAISE_TARGET if change > 0 else Kind.LOWER_TARGET, A_CREDIT * float(abs(change))
        if change > 0:
            more += OVERLOAD * float(min(change, max(load - self._full_load, Fraction(0)))) ** 2
            more += LEAP * float(change) ** 2
            more += SPARED * bool(professor.release_credits or not professor.target)
        return priced(Edit(kind, professor.name, value=value, detail=was), more)

    def _cancel(self, klass: Class, timetable: Timetable) -> Excuse:
        """The emptier the section, and the more others its course has, the less it costs."""
        is_part = bool(self._problem.section[klass.keys[0]].part_of)
        offered = self._term.classes_of_course[klass.course.name]
        share = (klass.enrollment + 1) / sum(each.enrollment + 1 for each in offered)
        others = any(timetable.placed[each.index] for each in offered)
        more = 12 * share + min(klass.enrollment / 10, 6) + ONLY_SECTION * (not others or is_part)
        return priced(Edit(Kind.CANCEL, sections=klass.keys), more)

    def _overlap(self, a: Class, b: Class) -> Excuse | None:
        courses = self._problem.course
        for first, second in sorted(sorted((x, y)) for x in a.courses for y in b.courses):
            if second in courses[first].incompatible or first in courses[second].incompatible:
                return priced(Edit(Kind.OVERLAP, course=first, value=second))
        return None

    def _must(self, violation: Violation, rule: Rule, classes: list[Class], timetable: Timetable) -> Excuse:
        """A must on each of some classes gets an exception for one, where a pin can make it. Others become wishes."""
        number = (violation.row or 0) + 1
        if KINDS[rule.kind].topic == Topic.CLASS and classes:
            klass = classes[0]
            if STAFF in rule.professors and _is_staff(klass, timetable) and not (violation.room or violation.detail):
                return _staff(klass)
            several = len(rule.classes) > 1 or any("/" not in each for each in rule.classes)
            if several and not rule.professors and violation.room and not violation.detail:
                return _pin_room(klass, violation.room, f"rule {number} forbids it")
            if several and not rule.professors and violation.detail and not violation.room:
                return priced(Edit(Kind.PIN_TIME, sections=klass.keys, value=violation.detail, detail=f"rule {number}"))
        closes = rule.kind == "avoid_rooms" and not (rule.classes or rule.professors)
        return priced(Edit(Kind.WISH, value=str(number)), CLOSED_ROOM * closes - number / 10**4)  # the latest first


def _staff(klass: Class) -> Excuse:
    return priced(Edit(Kind.STAFF, sections=klass.keys), 0 if klass.load else -NO_LOAD)


def _pin_room(klass: Class, room: str, why: str, more: float = 0) -> Excuse:
    return priced(Edit(Kind.PIN_ROOM, sections=klass.keys, value=room, detail=why), more)


def _is_staff(klass: Class, timetable: Timetable) -> bool:
    return timetable.schedule[klass.keys[0]].professors == (STAFF,)
