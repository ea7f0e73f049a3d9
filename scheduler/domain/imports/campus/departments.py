"""The departments that a campus's export is split into, and remembering them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from scheduler.models import Course, Department, DepartmentCode
from scheduler.models.base import NAME_LENGTH

UNFILED = "Other"  # the department of courses with no subject
_FEW_CODES = 4


class Filing(NamedTuple):
    """A value of the file's department or subject column, and where its courses go."""

    code: str
    department: Department  # not saved yet if it is new
    courses: int


def find_filings(codes: Mapping[str, str], chosen: Mapping[str, str]) -> list[Filing]:
    """``codes`` has each course's. Codes that are given one name, in any case of letters, are one department.

    Without a ``chosen`` name, a code goes where it went last time, or else to the department of that name, or else to
    the one that has most of its courses.
    """
    known = {each.name.casefold(): each for each in Department.objects.all()}
    remembered = dict(DepartmentCode.objects.values_list("code", "department__name"))
    counts, holders = Counter(codes.values()), defaultdict[str, Counter[str]](Counter)
    for course, department in Course.objects.values_list("name", "plan__department__name").order_by().distinct():
        if course in codes:
            holders[codes[course]][department] += 1

    having = {code: name for code, held in holders.items() for name, n in held.most_common(1) if n * 2 > counts[code]}
    spans = Counter(having.values())

    def guess(code: str) -> str:
        holder = having.get(code, "")
        is_campus = spans[holder] > max(_FEW_CODES, len(counts) / 2)  # it was all imported as one department
        return holder if holder and not is_campus and code.casefold() not in known else code or UNFILED

    names = {code: (chosen.get(code) or remembered.get(code) or guess(code))[:NAME_LENGTH] for code in sorted(counts)}
    return [
        Filing(code, known.setdefault(name.casefold(), Department(name=name)), counts[code])
        for code, name in names.items()
    ]


def remember_filings(filings: Iterable[Filing]) -> None:
    for each in filings:
        if each.department.pk:
            DepartmentCode.objects.update_or_create(code=each.code, defaults={"department": each.department})
