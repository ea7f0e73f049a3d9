"""What else a timetable can be best for: how to search for it, and by what it is judged."""

from collections.abc import Callable, Collection
from dataclasses import replace

from scheduler.domain.review.figures import Figures
from scheduler.domain.review.students import CLASH_RULES
from scheduler.models import Aim
from solver import EVERYONE, Problem, Rule
from solver.rules.kinds import KINDS, Topic
from solver.term import Term

LEAN = 4  # how many times more the favoured side's points weigh
_STAFFING = ("S1", "staff")  # weigh more with either side, or loads and Staff would pay for its gains
_PROFESSORS = ("S3", "S5", "S6", "S7", "avoided_course", "no_preferred_course")
_STUDENTS = ("S2", "S4")
_SPREAD = "spread_sections"


def lean_towards(aim: Aim, problem: Problem) -> Problem:
    """The same hard rules, with other weights."""
    if aim == Aim.PROFESSORS:
        return _reweighted(problem, _PROFESSORS, _is_a_wish)
    if aim == Aim.STUDENTS:
        return _reweighted(replace(problem, rules=(*problem.rules, _spread(problem))), _STUDENTS, _is_for_students)
    return problem


def shortfalls(aim: Aim, figures: Figures, best: Figures, moved: int) -> tuple[int, ...]:
    """The scorecard's figures for an aim, the chief one first. Less is better in each.

    Wishes are counted out of the best timetable's, so that taking a professor's classes away meets none.
    """
    if aim == Aim.PROFESSORS:
        return best.first_wishes.total - figures.first_wishes.part, best.wishes.total - figures.wishes.part
    if aim == Aim.STUDENTS:
        return figures.student_clashes or 0, figures.shape.stacked_pairs + figures.course_times.missed
    return (moved,)


def _reweighted(problem: Problem, keys: Collection[str], favoured: Callable[[Rule], bool]) -> Problem:
    weights = {key: Term.of(problem).weights[key] * LEAN for key in (*keys, *_STAFFING)}
    rules = (replace(e, weight=e.weight * LEAN) if e.weight and favoured(e) else e for e in problem.rules)
    return replace(problem.with_settings(weights=problem.settings.weights | weights), rules=tuple(rules))


def _spread(problem: Problem) -> Rule:
    """A stacked pair weighs as much as a course's second choice of time, but never more than a clash."""
    weighs_clashes = any(each.kind in CLASH_RULES and each.weight for each in problem.rules)
    return Rule(_SPREAD, weight=1 if weighs_clashes else max(Term.of(problem).weights["S4"], 1))


def _is_a_wish(rule: Rule) -> bool:
    return bool(rule.professors) and EVERYONE not in rule.professors


def _is_for_students(rule: Rule) -> bool:
    of_a_cohort = KINDS[rule.kind].topic == Topic.WEEK and not rule.professors
    return of_a_cohort or rule.kind in (*CLASH_RULES, _SPREAD)
