from dataclasses import replace
from datetime import date

import pytest

from scheduler.domain.problems import build_problem
from scheduler.domain.review.prime_time import prime_time_of
from scheduler.domain.review.scorecard import Side, baselines_of, scorecard_of
from scheduler.domain.review.students import clashes_in
from scheduler.domain.schedules import save_schedule
from solver import Meetings, Rule, score
from tests.builders import at, course, problem, professor, section
from tests.schedules import ALGEBRA, DATA, LOGIC, MORNING, NOON, small_plan, small_problem
from tests.web import make_schedule

GIVEN = small_problem().given


def test_the_figures_can_be_reckoned_by_hand(db):
    schedule = make_schedule(small_plan(), {**GIVEN, LOGIC: at("Ann", NOON)})
    card = scorecard_of([schedule], Side.start_of(schedule))
    before, after = card.before.figures, card.columns[0].figures
    assert (before.wishes, before.first_wishes, before.worst_off) == ((0, 2), (0, 1), ("Ann", 15, (0, 2), 0))
    assert (after.wishes, after.first_wishes, after.worst_off) == ((1, 2), (0, 1), ("Ann", 5, (1, 2), 0))
    assert (after.shape, after.student_clashes) == ((0, 2, 0, 4), None)
    assert (card.before.in_prime_time, card.columns[0].in_prime_time) == ((1, 3), (2, 3))
    assert card.columns[0].moves.moved == (LOGIC,)


@pytest.mark.parametrize(("kept", "usable"), [((), False), ((ALGEBRA,), False), ((ALGEBRA, DATA), True)])
def test_a_start_that_is_mostly_blank_gives_way_to_last_term(db, kept, usable):
    plan = small_plan()
    schedule = save_schedule(None, plan, "A", "result", build_problem(plan), GIVEN, {key: GIVEN[key] for key in kept})
    assert list(baselines_of(schedule)) == ["start"] * usable
    make_schedule(small_plan(term="Fall", starts_on=date(2026, 9, 1), ends_on=date(2026, 12, 1)), state="published")
    assert list(baselines_of(schedule)) == [*["start"] * usable, "last_term"]


def test_a_clash_counts_once_and_not_where_students_have_other_sections():
    sections = [section("X", "A", NOON), section("Y", "B", NOON), section("Z", "C", NOON)]
    sections.append(section("Z", "C", MORNING, label="2"))
    term = problem(map(professor, "ABC"), [course(*each) for each in ("XA", "YB", "ZC")], sections)
    wanted = (Rule("taken_together", weight=1), Rule("no_overlap", classes=("X", "Y"), weight=3))
    (clash,) = clashes_in(score(replace(term, rules=wanted), term.given))
    assert [key.course for key in clash.sections] == ["X", "Y"]


@pytest.mark.parametrize(
    ("capped", "hours"),
    [("MTWR 11:00-15:00", "MTWR 11:00-15:00"), ("F 08:00-22:00", None), ("MTWRF 07:00-08:30", None)],
)
def test_prime_time_is_that_of_the_terms_own_cap(capped, hours):
    term = replace(small_problem(), rules=(Rule("max_starting", when=Meetings.parse(capped), number=1),))
    assert str(prime_time_of(term).hours) == (hours or "MTWRF 10:00-14:00")
