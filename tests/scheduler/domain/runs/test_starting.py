from decimal import Decimal

import pytest

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.problems import build_problem
from scheduler.domain.runs import Start, Unsolvable, solve_next, start_run, stop_run
from scheduler.domain.runs.queue import claim_next
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Run, Schedule
from solver import Keep, Room
from solver.problem import Record
from tests.builders import at, course, problem, professor, section
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture
def admin(db):
    return make_user("admin")


def solved(*arguments, **options):
    run = start_run(*arguments, **{"time_limit": 60} | options)
    assert solve_next()
    return Run.objects.get(pk=run.pk)


def test_a_run_solves_its_own_copy_with_its_own_tolerance(admin, plan):
    run = start_run(admin, plan, tolerance=Decimal(2), time_limit=60)
    plan.sections.all().delete()
    assert (solve_next(), solve_next()) == (True, False)
    run.refresh_from_db()
    assert (run.state, run.status, run.schedule.penalty, run.lower_bound) == ("finished", "optimal", 195, 195)
    assert (problem_of(run.schedule).settings.tolerance, len(placements_of(run.schedule))) == (2, 85)
    assert build_problem(plan).settings.tolerance == 1
    assert "edited meanwhile" in run.note


def test_a_ready_made_problem_from_an_earlier_result_changes_nothing_needlessly(admin, plan):
    first = solved(admin, plan).schedule
    plan.professors.update(credit_target=0)
    again = solved(admin, plan, start=first, keep=Keep.NEEDED, problem=problem_of(first))
    assert (placements_of(again.schedule), again.start_name, again.note) == (placements_of(first), "Run 1", "")


def test_last_terms_rooms_are_kept_even_from_no_start(admin):
    rooms = [Room(name, 30) for name in "ABCDEF"]
    term = problem([professor("Ada")], [course("X", "Ada")], [section("X")], ["MWF 09:00-09:50"], rooms=rooms)
    (key,) = term.given
    make_schedule(make_plan(term, term="Fall"), {key: at("Ada", "MWF 09:00-09:50", "E")}, Schedule.State.PUBLISHED)
    run = solved(admin, make_plan(term, term="Spring"), start=Start.EMPTY)
    assert placements_of(run.schedule)[key].room == "E"


@pytest.mark.parametrize(
    "options", [{"time_limit": 601}, {"time_limit": 0}, {"time_limit": float("nan")}, {"workers": 9}, {"seed": 2**70}]
)
def test_options_past_the_limits_are_refused_by_name(admin, plan, options):
    with pytest.raises(Invalid) as refusal:
        start_run(admin, plan, **options)
    assert (refusal.value.fields.keys(), Run.objects.count()) == (options.keys(), 0)


def test_contradictions_point_at_their_records(admin, plan):
    pinned = plan.sections.first()
    plan.sections.filter(pk=pinned.pk).update(pin_room=True)
    with pytest.raises(Unsolvable) as refusal:
        start_run(admin, plan)
    assert [reason.records for reason in refusal.value.reasons] == [(Record("section", str(pinned)),)]


def test_the_thesis_refuses_what_it_does_not_model(admin, full_plan):
    with pytest.raises(Unsolvable, match="thesis"):
        start_run(admin, full_plan, algorithm="thesis")


def test_a_repeat_gives_the_same_run_until_it_is_stopped(admin, plan):
    run = start_run(admin, plan)
    assert start_run(admin, plan) == run
    stop_run(admin, run)
    assert start_run(admin, plan).number == 2


def test_a_full_department_holds_back_no_other(admin, plan, full_plan):
    first, *_ = (start_run(admin, plan, seed=seed, workers=2) for seed in range(3))
    with pytest.raises(Refused, match="Wait for one to end"):
        start_run(admin, plan, seed=4)
    other = start_run(admin, full_plan)
    assert [claim_next().run for _ in range(3)] == [first, other, first]
