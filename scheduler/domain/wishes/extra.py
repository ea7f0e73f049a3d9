"""Extra weight, as rules that count a second time what a professor has asked for.

They are derived and never stored, so they follow every edit, and leave nothing behind when it is taken back.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace

from scheduler.domain.wishes.notes import EXTRA_WEIGHT, is_extra, rank_of
from solver import Level, Problem, Professor, Rule
from solver.rules.catalog import RULES
from solver.rules.per_class import PROFESSOR_RULES


def add_extra_weight(problem: Problem, names: Collection[str]) -> Problem:
    """After the stored rules, which keep their places."""
    if not names:
        return problem
    stored = tuple(rule for rule in problem.rules if not is_extra(rule))
    again = [rule for rule in stored if rank_of(rule) and rule.professors[0] in names]
    again += [rule for each in problem.professors if each.name in names for rule in _from_record(problem, each)]
    extra = tuple(replace(rule, note=EXTRA_WEIGHT) for rule in again if rule.weight)
    return replace(problem, rules=stored + extra)


def _from_record(problem: Problem, professor: Professor) -> Iterator[Rule]:
    def weight(key: str) -> int:
        return problem.settings.weights.get(key, RULES[key].weight)

    name = (professor.name,)
    times = {slot.meetings for slot in problem.slots}.union(*(course.time_slots for course in problem.courses))
    for level in (Level.LEAST, Level.NORMAL):
        if slots := sorted(time for time in times if professor.levels[problem.settings.day_part(time)] == level):
            yield Rule("avoid_slots", name, slots=tuple(slots), weight=weight(PROFESSOR_RULES[level]))
    offered = {section.course for section in problem.sections}
    theirs = {each.name for each in problem.courses if each.name in offered and professor.name in each.professors}
    if avoided := tuple(filter(theirs.__contains__, professor.avoids)):
        yield Rule("avoid_teaching", name, avoided, weight=weight("avoided_course"))
