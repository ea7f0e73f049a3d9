"""What ``solve()`` promises whatever the algorithm does. Most tests stand a script in for the algorithm."""

import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import pytest

import solver
from solver import Algorithm, BadProblem, Evolution, Keep, Options, SectionKey, Status, score, solve
from solver.result import Stage
from solver.running.prover import Prover
from solver.running.run import Found
from tests.builders import at, course, problem, professor, section

NINE, TWO, SIX = "M 09:00-10:00", "M 14:00-15:00", "M 18:00-19:00"
X, Y = SectionKey("X", "1"), SectionKey("Y", "1")
TERM = problem(
    [professor("A", 6, "hnl")], [course("X", "A"), course("Y", "A")], [section("X"), section("Y")], [NINE, TWO, SIX]
)
BEST, WORSE, CLASH = ({X: at("A", x), Y: at("A", y)} for x, y in ((NINE, TWO), (TWO, SIX), (NINE, NINE)))
LONG = Options(algorithm=Algorithm.THESIS, time_limit=600)
BOTH = pytest.mark.parametrize("algorithm", list(Algorithm))
solve_module = sys.modules["solver.solve"]


@pytest.fixture
def scripted(monkeypatch):
    """Makes the thesis algorithm offer some schedules, and then idle until the deadline unless it ``ends``."""

    def script(*offers, bound=None, ends=False):
        def search(run):
            run.lower_bound = bound
            for offer in offers:
                run.offer(offer if isinstance(offer, Found) else run.recount(offer))
            while not ends and not run.deadline.passed():
                time.sleep(0.005)

        monkeypatch.setattr(solve_module, "prepare", lambda: None)
        monkeypatch.setattr(solve_module, "unmodelled", lambda problem, options: [])
        monkeypatch.setattr("solver.thesis.algorithm.search", search)
        monkeypatch.setattr(Prover, "start", lambda self: None)
        monkeypatch.setattr(Prover, "_explain", lambda self: None)

    return script


def after(calls):
    answers = iter([False] * calls)
    return lambda: next(answers, True)


def test_importing_the_solver_loads_no_native_solver_and_no_django():
    code = "import sys, solver; sys.exit(bool({'numba', 'ortools', 'django'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(solver.__file__).parent.parent).returncode == 0


@BOTH
def test_a_small_term_is_solved(algorithm):
    result = solve(TERM, Options(algorithm=algorithm, iterations=5, f_max=100, evolution=Evolution(mutation_rate=0.5)))
    assert result.score == score(TERM, result.schedule)
    assert (result.score.valid, result.score.penalty, result.fitness, result.reasons) == (True, 5, 95, ())


@BOTH
def test_a_term_with_no_sections_is_solved_at_once(algorithm):
    result = solve(problem([], [], []), replace(LONG, algorithm=algorithm))
    assert (result.status, result.schedule) == (Status.OPTIMAL, {})


def test_a_fault_is_refused():
    with pytest.raises(BadProblem, match="Z/1 belongs to Z"):
        solve(replace(TERM, sections=(section("Z"),)))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("time_limit", value) for value in (0, -1, float("nan"), float("inf"))],
        *[("algorithm", "best"), ("keep", "all"), ("threads", 0), ("iterations", -1), ("seed", None)],
        *[("population", 0), ("mutation_rate", 1.5), ("wait_limit", 0), ("repair_tries", 0.5), ("exploration", -1)],
    ],
)
def test_a_bad_option_is_refused_by_name(name, value):
    options = Options(**{name: value}) if hasattr(Options, name) else Options(evolution=Evolution(**{name: value}))
    with pytest.raises(BadProblem, match=name):
        solve(TERM, options)


def test_a_stopped_run_keeps_its_best_and_reports_from_the_calling_thread(scripted):
    scripted(WORSE, BEST, CLASH, WORSE)
    seen = []
    result = solve(
        TERM,
        LONG,
        progress=lambda now: seen.append((threading.current_thread(), now)),
        should_stop=lambda: seen[-1][1].penalty == 5,
    )
    assert (result.schedule, result.status, result.stopped) == (BEST, Status.VALID, True)
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert seen[-2][1].best() == BEST


def test_the_time_limit_ends_a_run(scripted):
    scripted(WORSE)
    result = solve(TERM, replace(LONG, time_limit=0.2))
    assert not result.stopped
    assert result.seconds >= 0.2


def test_a_run_ends_as_soon_as_it_meets_the_bound(scripted):
    scripted(BEST, bound=5)
    result = solve(TERM, LONG, should_stop=after(100))
    assert (result.status, result.lower_bound, result.stopped) == (Status.OPTIMAL, 5, False)


@pytest.mark.parametrize("keep", [Keep.SOME, Keep.NEEDED])
def test_meeting_the_bound_is_not_enough_while_fewer_moves_may_do(scripted, keep):
    scripted(BEST, bound=5)
    result = solve(TERM, replace(LONG, keep=keep), start={X: at("A", TWO)}, should_stop=after(2))
    assert (result.status, result.stopped, result.changes.moved) == (Status.VALID, True, (X,))


def test_meeting_the_bound_is_enough_when_every_move_was_forced(scripted):
    scripted(BEST, bound=5)
    result = solve(TERM, replace(LONG, keep=Keep.NEEDED), start={X: at("Gone", NINE)}, should_stop=after(100))
    assert (result.status, result.stopped) == (Status.OPTIMAL, False)
    assert "Gone" in result.warnings[0]


def test_a_valid_start_needs_no_change(scripted):
    scripted(BEST)
    result = solve(TERM, replace(LONG, keep=Keep.NEEDED), start=WORSE, should_stop=after(100))
    assert (result.schedule, result.stopped) == (WORSE, False)


def test_a_result_is_never_worse_than_a_valid_start(scripted):
    scripted(WORSE, ends=True)
    assert solve(TERM, LONG, start=BEST).schedule == BEST


def test_an_algorithm_that_miscounts_cannot_make_an_invalid_schedule_valid(scripted):
    scripted(Found(lambda: CLASH, penalty=0))
    result = solve(TERM, LONG)
    assert (result.status, result.score.valid, result.score.penalty) == (Status.UNKNOWN, False, 10)
    assert result.reasons[1].text == "A teaches X/1 and Y/1 at the same time."
    assert ("professor", "A") in result.reasons[1].records


@pytest.mark.parametrize("stage", [Stage.COMPILING, Stage.SEARCHING])
def test_compiling_is_reported_only_when_it_happens_and_can_be_stopped(scripted, monkeypatch, stage):
    scripted()
    monkeypatch.setattr(solve_module.compiling, "is_set", lambda: stage == Stage.COMPILING)
    compiled, seen = threading.Event(), []
    monkeypatch.setattr(solve_module, "prepare", compiled.wait)
    result = solve(TERM, start=WORSE, progress=seen.append, should_stop=after(1))
    compiled.set()
    assert [now.stage for now in seen[:2]] == [stage] * 2
    assert (result.schedule, result.stopped) == (WORSE, True)


def test_compiling_does_not_count_against_the_limit(scripted, monkeypatch):
    scripted()
    left = []
    monkeypatch.setattr(solve_module, "prepare", lambda: time.sleep(1))
    monkeypatch.setattr(Prover, "start", lambda self: left.append(self.run.deadline.seconds_left()))
    solve(problem([], [], []), Options(time_limit=1))
    assert left[0] > 0


def test_a_failing_callback_ends_the_search(scripted, monkeypatch):
    scripted()
    runs = []
    monkeypatch.setattr(Prover, "start", lambda self: runs.append(self.run))
    with pytest.raises(ZeroDivisionError):
        solve(TERM, LONG, progress=lambda now: 1 / 0)
    assert runs[0].deadline.passed()


def test_a_failing_algorithm_is_not_hidden(scripted):
    scripted(None)
    with pytest.raises(AttributeError):
        solve(TERM, LONG)
