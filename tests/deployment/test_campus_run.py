"""A campus run on real Celery workers."""

import pytest

from benchmarks.site.processes import run_python, wait_for


@pytest.fixture(scope="module")
def term(campus):
    seeded = run_python("-m", "tests.deployment.rivals", env=campus.env)
    assert seeded.returncode == 0, seeded.stderr
    return int(seeded.stdout)


def test_the_departments_runs_start_in_one_step_and_go_side_by_side(term, admin, workers):
    workers(2)
    assert "Started 2 runs" in admin.post(f"/campus/{term}/runs/", keep="some", time_limit=300).text
    running = "SELECT DISTINCT run_id FROM scheduler_search WHERE state = 'running'"
    wait_for(lambda: len(admin.query(running)) == 2, "both to be running")


def test_a_worker_killed_during_a_campus_run_loses_nothing_and_publishes_nothing(term, admin, workers):
    page = f"/campus/{term}/reconcile/"

    def stored():
        return [admin.query(f"SELECT * FROM scheduler_{table} ORDER BY id") for table in ("schedule", "plan")]

    def run_once(test):
        return wait_for(lambda: next(filter(test, admin.query("SELECT * FROM scheduler_campusrun")), None), "the run")

    (worker,), before = workers(1), stored()
    admin.post(page, time_limit=8, change_professors="on")
    run_once(lambda run: run.state == "running" and run.change_count)
    worker.kill()
    wait_for(lambda: "started again from the same schedules" in admin.get(page).text, "the page to say so")
    assert stored() == before
    assert {part.changes for part in admin.query("SELECT changes FROM scheduler_campuspart")} == {"[]"}

    workers(1)
    run = run_once(lambda run: run.ended_at)
    assert (run.state, run.attempts, stored()) == ("proposed", 2, before)
    assert run.change_count > 0
    published = admin.post(f"/campus-runs/{run.id}/publish/", reason="They share them.")
    assert "Published the schedules of 2 departments" in published.text
