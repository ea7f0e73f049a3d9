"""A generated export of a campus, whose departments share some professors and rooms and have no clashes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from random import Random

from termfiles.tables import csv_bytes

SECTIONS_A_DEPARTMENT = 50
_SECTIONS_A_COURSE = 2
_SECTIONS_A_PROFESSOR = 3
_SHARED_PROFESSORS = 0.05  # of sections, taught by someone of the next department
_SHARED_ROOMS = 0.3  # of sections, in a room that is open to all
_HEADER = "Term,CRN,Department,Course,Section,Title,Credits,Instructor,Instructor ID,Email,Meetings,Room,Room capacity"
_TIMES = [
    *(f"MWF {hour:02}:00-{hour:02}:50" for hour in range(8, 17)),
    *(f"TR {hour:02}:00-{hour + 1:02}:15" for hour in range(8, 18, 2)),
]


def campus_export(sections: int) -> bytes:
    departments = max(2, sections // SECTIONS_A_DEPARTMENT)
    header = [*_HEADER.split(","), "Enrolled", "Start date", "End date"]
    return csv_bytes([header, *_rows(departments, sections // departments)])


def _rows(departments: int, size: int) -> Iterator[list[str]]:
    rng, busy, staff = Random(0), defaultdict[object, set[str]](set), size // _SECTIONS_A_PROFESSOR + 1
    for crn in range(departments * size):
        department, n = divmod(crn, size)
        subject = f"D{chr(ord('A') + department // 26 % 26)}{chr(ord('A') + department % 26)}"
        person = (department + (rng.random() < _SHARED_PROFESSORS)) % departments * staff + n % staff
        time = rng.choice([each for each in _TIMES if each not in busy[person]])
        building = "Commons" if rng.random() < _SHARED_ROOMS else f"{subject} Hall"
        room = next(name for number in count(101) if time not in busy[name := f"{building} {number}"])
        busy[person].add(time)
        busy[room].add(time)
        course, label = divmod(n, _SECTIONS_A_COURSE)
        yield [
            *("Spring 2027", str(10_000 + crn), f"Department of {subject}", f"{subject} {100 + course}"),
            *(f"{label + 1:02}", f"Topic {course}", "3", f"Last{person}, First", str(1000 + person)),
            *(f"p{person}@example.edu", time, room, "40", str(rng.randint(10, 40)), "2027-01-11", "2027-04-30"),
        ]
