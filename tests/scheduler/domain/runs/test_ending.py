from dataclasses import replace

import pytest

import solver
from scheduler.domain.runs import progress_of, recover_runs, solve_next, start_run, stop_run, verdict_of
from scheduler.domain.runs.ending import end_search
from scheduler.domain.runs.queue import claim_next
from scheduler.domain.runs.workers import ago
from scheduler.domain.schedules import placements_of
from scheduler.domain.snapshots import encode_placements
from scheduler.models import Schedule, Search
from solver import Keep, SectionKey
from tests.builders import at, course, problem, professor, section
from tests.web import make_plan, make_user

MORNING, EVENING = "MWF 09:00-09:50", "MWF 18:00-18:50"
KEY = SectionKey("X", "1")
STAYS, BETTER, INVALID = ({KEY: each} for each in (at("Ada", EVENING), at("Ada", MORNING), at("", MORNING)))


@pytest.fixture
def start(db):
    sections = [section("X", "Ada", EVENING)]
    plan = make_plan(problem([professor("Ada", likes="hnl")], [course("X", "Ada")], sections, [MORNING, EVENING]))
    user = make_user("staff", plan)
    return lambda **options: start_run(user, plan, **options)


@pytest.mark.parametrize(("keep", "winner"), [(Keep.FRESH, BETTER), (Keep.MOST, STAYS), (Keep.NEEDED, STAYS)])
def test_the_best_search_wins_even_if_it_was_lost(start, keep, winner):
    run = start(workers=3, keep=keep)
    for search, best in zip([claim_next() for _ in range(3)], (INVALID, STAYS, BETTER), strict=True):
        end_search(search, state="lost" if best is winner else "finished", best=encode_placements(best))
    run.refresh_from_db()
    assert (run.state, placements_of(run.schedule)) == ("finished", winner)
    assert run.note.startswith("1 of the run's 3 workers dropped out.")


def test_a_proof_ends_the_searches_that_still_wait(start):
    run = start(workers=3)
    assert (solve_next(), solve_next()) == (True, False)
    assert [search.state for search in run.searches.all()] == ["finished", "withdrawn", "withdrawn"]


def test_a_late_search_gets_what_is_left_of_the_time(start, monkeypatch):
    start(workers=2, time_limit=10, seed=5)
    Search.objects.filter(pk=claim_next().pk).update(seconds=7)
    asked, solve = [], solver.solve
    monkeypatch.setattr(solver, "solve", lambda *given, **more: asked.append(given[1]) or solve(*given, **more))
    solve_next()
    assert (asked[0].time_limit, asked[0].seed) == (3, 6)


def test_a_worker_that_comes_back_too_late_changes_nothing(start, monkeypatch):
    monkeypatch.setattr("scheduler.domain.runs.recovery.database_started_within", lambda _: False)
    run, search = start(), claim_next()
    run.searches.update(heard_at=ago(10), best=encode_placements(STAYS))
    recover_runs()
    assert run.searches.get().state == "running"
    run.searches.update(heard_at=ago(31))
    recover_runs()
    end_search(search, state="finished", best=encode_placements(BETTER))
    run.refresh_from_db()
    assert (run.state, placements_of(Schedule.objects.get())) == ("interrupted", STAYS)


def test_an_error_in_the_solver_keeps_its_best(start, monkeypatch):
    def fail(*_, progress, **__):
        progress(replace(solver.Progress("searching", 0.2, 10, True), best=lambda: STAYS))
        raise MemoryError

    monkeypatch.setattr(solver, "solve", fail)
    run = start()
    solve_next()
    run.refresh_from_db()
    assert (run.state, placements_of(run.schedule)) == ("interrupted", STAYS)
    assert "unexpected error" in run.note


def test_a_failure_while_storing_leaves_no_half_schedule(start, monkeypatch):
    run, search = start(), claim_next()
    monkeypatch.setattr("scheduler.domain.runs.ending.write_note", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        end_search(search, state="finished", best=encode_placements(BETTER))
    assert (Schedule.objects.count(), run.searches.get().state) == (0, "running")


def test_a_queued_run_stops_at_once_and_only_once(start):
    run = start()
    assert progress_of(run).stage == "queued"
    stop_run(run.created_by, run)
    stop_run(run.created_by, run)
    run.refresh_from_db()
    assert (run.state, verdict_of(run), solve_next()) == ("stopped", "ended without a schedule", False)
    assert run.plan.log.filter(action="stopped").count() == 1
