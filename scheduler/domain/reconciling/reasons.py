"""Knowing a broken rule again. A campus run and the check on publishing name other departments' classes differently."""

from collections.abc import Iterable

from scheduler.domain.reconciling.stored import Particulars
from solver import Violation
from solver.campus import Clash
from solver.rules.wording import is_total


def is_same(violation: Violation, department: str, clash: Clash) -> bool:
    """Whether a violation in that department's schedule is the clash."""
    if violation.rule != clash.rule or violation.stated != clash.stated or clash.department not in ("", department):
        return False
    ours = {key for name, key in clash.classes if name == department}
    return is_total(violation) or (ours <= set(violation.sections) and bool(ours or clash.department))


def find_reason(departments: Iterable[Particulars], clash: Clash) -> str:
    """The one that a department gave for it before the run, if any."""
    given = ((its.name, *each) for its in departments for each in zip(its.accepted, its.reasons, strict=True))
    return next((reason for name, violation, reason in given if is_same(violation, name, clash)), "")


def earlier_reason(its: Particulars, violation: Violation) -> str:
    """For a rule that is broken as before, though beside other departments' classes it reads differently."""
    for known, reason in zip(its.accepted, its.reasons, strict=True):
        alike = (known.rule, known.row, known.professor) == (violation.rule, violation.row, violation.professor)
        if alike and (is_total(known) or set(known.sections) <= set(violation.sections)):
            return reason
    return ""
