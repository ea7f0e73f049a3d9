"""A generated term with what pages show: subjects, titles, rooms and rules."""

from dataclasses import replace

from benchmarks.additions import with_rooms, with_rules
from benchmarks.generator import generate_term
from solver import BlockedTime, Meetings, Problem

_SECTIONS_A_PROFESSOR = 2.9
_SECTIONS_A_RULE = 2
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
    sections_named = tuple(replace(each, course=name[each.course]) for each in problem.sections)
    blocked = (BlockedTime("Senate", Meetings.parse("F 17:30-18:30")),)
    housed = with_rooms(replace(problem, courses=courses, sections=sections_named, blocked_times=blocked))
    return with_rules(housed, sections // _SECTIONS_A_RULE)
