from dataclasses import replace

import pytest

from solver import score
from solver.campus import Campus, Department, judge, reconcile
from solver.campus.wording import describe_clash, explain_change
from tests.solver.campus.tiny_campuses import fewest_changes, is_valid, tiny_campus, total_changes
from tests.solver.tiny_rules import ruled_term
from tests.solver.tiny_terms import all_schedules


@pytest.mark.parametrize("seed", [*range(30), 81])
def test_it_finds_the_fewest_changes(seed):
    campus, professors = tiny_campus(seed), seed % 3 == 0
    result, fewest = reconcile(campus, change_professors=professors), fewest_changes(campus, professors)
    assert is_valid(campus, result.schedules) == (not result.unsettled) == (fewest is not None)
    if fewest:
        assert total_changes(campus, result.schedules) == fewest
    assert all(change.causes for change in result.changes)


@pytest.mark.parametrize("seed", [*range(15), 73])
def test_it_breaks_nothing_whatever_the_terms_hold(seed):
    """The departments' courses, sections, professors and rooms have the same names, and few schedules are valid."""
    problems = [replace(ruled_term(f"{seed}{name}"), commitments=()) for name in "ABC"]
    schedules = [next(all_schedules(each), each.given) for each in problems]
    campus = Campus(tuple(map(Department, "ABC", problems, schedules)))
    before, result = judge(campus), reconcile(campus, change_professors=seed % 2, time_limit=1)
    assert {each.rule for each in result.unsettled} <= {each.rule for each in before.unsettled}
    assert len(result.unsettled) <= len(before.unsettled)
    assert all(map(explain_change, result.changes))
    assert all(map(describe_clash, result.unsettled))
    for each in campus.departments:
        alone, after = score(each.problem, each.schedule), score(each.problem, result.schedules[each.name])
        own = {v.rule for v in after.hard_violations if v.row is None} - {"H3", "take_together"}  # others may help
        assert all(after.counts[rule] <= alone.counts[rule] for rule in own)
