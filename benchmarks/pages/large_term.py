"""A generated term with what pages show and the solver's benchmarks don't need: subjects, titles and rooms."""

from dataclasses import replace

from benchmarks.generator import generate_term
from solver import UNTIMED, BlockedTime, Meetings, Problem, Room, Section

_SECTIONS_A_PROFESSOR = 2.9
_QUALIFIED = 8  # professors a section
_SUBJECTS = ("ANTH", "ART", "BIOL", "CHEM", "CMPSC", "ECON", "ENGL", "HIST", "MATH", "MUSIC", "PHIL", "PHYS", "STAT")


def large_term(sections: int) -> Problem:
    problem = generate_term(max(_QUALIFIED, round(sections / _SECTIONS_A_PROFESSOR)), "overload", qualified=_QUALIFIED)
    count = len(_SUBJECTS)
    name = {each.name: f"{_SUBJECTS[n % count]} {100 + n // count}" for n, each in enumerate(problem.courses)}
    courses = tuple(
        replace(each, name=name[each.name], title=f"Course {n}", incompatible=tuple(name[c] for c in each.incompatible))
        for n, each in enumerate(problem.courses, 1)
    )
    booked: dict[str, Meetings] = {}
    housed = tuple(_house(replace(each, course=name[each.course]), booked) for each in problem.sections)
    rooms = tuple(Room(room, 40) for room in booked)
    blocked = (BlockedTime("Senate", Meetings.parse("F 17:30-18:30")),)
    return replace(problem, courses=courses, sections=housed, rooms=rooms, blocked_times=blocked)


def _house(section: Section, booked: dict[str, Meetings]) -> Section:
    """In the first room that is free, or else a new one."""
    meetings = section.given.meetings or UNTIMED
    room = next((room for room, times in booked.items() if not times.overlaps(meetings)), f"Hall {101 + len(booked)}")
    booked[room] = Meetings([*booked.get(room, ()), *meetings])
    return replace(section, given=replace(section.given, room=room), enrollment=30)
