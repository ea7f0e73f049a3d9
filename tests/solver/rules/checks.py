"""The smallest terms, and a schedule's score in a form that one line can state."""

from collections import Counter
from datetime import date

from solver import Dates, score
from solver.faults import find_faults
from solver.rules.wording import describe
from tests.builders import course, problem, professor, section

MORNING, AFTERNOON, EVENING = "M 09:00-10:00", "M 14:00-15:00", "M 18:00-19:00"
FIRST_HALF = Dates(date(2027, 1, 11), date(2027, 3, 5))
SECOND_HALF = Dates(date(2027, 3, 6), date(2027, 4, 30))


def scored(term, schedule=None):
    """Also checks that the term is sound, and that every violation can be put in words."""
    assert find_faults(term) == []
    found = score(term, term.given if schedule is None else schedule)
    assert all(describe(each).endswith(".") for each in (*found.violations, *found.exceptions))
    return found


def broken(term, schedule=None):
    return {rule: count for rule, count in scored(term, schedule).counts.items() if count}


def outcome(term, schedule=None):
    found = scored(term, schedule)
    return found.valid, found.penalty, broken(term, schedule)


def excused(term):
    """The exceptions of a schedule that is valid and free."""
    assert outcome(term) == (True, 0, {})
    return dict(Counter(each.rule for each in scored(term).exceptions))


def one_section(a=None, x=None, time=MORNING, *, fields=None, **more):
    """Professor A teaches X/1."""
    return problem([a or professor("A")], [x or course("X", "A")], [section("X", "A", time, **fields or {})], **more)


def one_week(*times, fields=(), **more):
    """Professor A, who is on target, teaches a section of X at each time."""
    fields = fields or [{}] * len(times)
    sections = [section("X", "A", time, label=str(n), **fields[n]) for n, time in enumerate(times)]
    return problem([professor("A", 3 * len(times))], [course("X", "A")], sections, **more)
