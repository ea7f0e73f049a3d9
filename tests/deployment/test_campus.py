"""The main job and more machines, through PostgreSQL, Redis, gunicorn and Celery workers."""

import re
from pathlib import Path

from benchmarks.site.processes import run_python, wait_for
from benchmarks.site.visitor import Visitor
from tests.deployment.watching import LARGE, MATH, OTHER_LARGE


def test_a_worker_solves_the_demo_and_the_web_shows_it(campus, admin, workers):
    (worker,) = workers(1)
    run = admin.await_end(admin.start_run(start="empty", time_limit=60))
    assert (run.state, run.status, run.penalty, run.whole, run.note) == ("finished", "optimal", 200, True, "")
    wait_for(lambda: "succeeded" in worker.log.read_text(), "the worker's own word")
    page = admin.page(run.id)
    assert "Proven best possible" in page
    assert "CMPSC" in admin.get(re.search(r'href="([^"]+)">View timetable', page)[1]).text
    assert len(admin.get(re.search(r'href="([^"]+)">Download CSV', page)[1]).text.splitlines()) == 86
    health = Visitor(campus.address).get("/healthz/all")
    assert health.json() == {"status": "ok", "database": "ok", "broker": "ok", "workers": "ok"}


def test_a_stopped_run_keeps_its_best(admin, workers):
    workers(1)
    (search,) = admin.await_valid(started := admin.start_long_run())
    run = admin.stop(started)
    assert (run.state, run.valid, run.whole) == ("stopped", True, True)
    assert search.seconds <= run.seconds < 300


def test_departments_take_turns(admin, workers):
    workers(1)
    admin.await_valid(first := admin.start_long_run(LARGE))
    second, third, other = (admin.start_run(plan, time_limit=0.5) for plan in (LARGE, LARGE, MATH))
    assert "as many runs queued or running as a department may" in admin.post(f"/plans/{LARGE}/runs/new/").text
    assert "This run is next" in admin.page(other)
    admin.stop(first)
    starts = [admin.await_end(run).started_at for run in (other, second, third)]
    assert starts == sorted(starts)


def test_departments_run_side_by_side(admin, workers):
    workers(2)
    runs = [admin.start_long_run(plan) for plan in (LARGE, OTHER_LARGE)]
    for run in runs:
        admin.await_valid(run)
    assert [admin.row(run).state for run in runs] == ["running", "running"]


def test_a_run_fans_out_and_loses_nothing_with_a_worker(admin, workers):
    doomed, _ = workers(2)
    schedules = admin.count("schedule")
    searches = admin.await_valid(started := admin.start_long_run(workers=2, seed=7, time_limit=8), searches=2)
    assert [search.seed for search in searches] == [7, 8]
    doomed.kill()
    run = admin.await_end(started)
    assert sorted(search.state for search in admin.searches(started)) == ["finished", "lost"]
    assert (run.state, run.valid, run.whole, admin.count("schedule")) == ("finished", True, True, schedules + 1)
    assert "workers dropped out" in admin.page(started)


def test_the_races_are_safe_on_postgresql(campus):
    races = Path(__file__).parents[1] / "scheduler/domain/runs/test_races.py"
    env = campus.env | {"TEST_DATABASE_URL": campus.postgres.url}
    done = run_python("-m", "pytest", "-p", "no:cacheprovider", races, env=env)
    assert done.returncode == 0, done.stdout
    assert "database: postgresql" in done.stdout


def test_a_bad_setting_stops_a_worker(campus):
    done = run_python("-m", "celery", "-A", "config", "worker", env=campus.env | {"COURSEWRIGHT_RUNS_AT_ONCE": "0"})
    assert (done.returncode, "1 or more" in done.stderr) == (1, True)
