import pytest

from scheduler.domain.runs import solve_next
from tests.web import make_plan, make_schedule

RUNS = "/api/v1/runs/"


@pytest.fixture
def api(api_for, plan):
    return api_for("staff", plan)


def test_a_run_is_started_once_watched_and_read(api, plan):
    request = {"plan": plan.pk, "start": "empty", "tolerance": 2, "time_limit": 60}
    run = api.post(RUNS, request).json()
    assert api.post(RUNS, request).json()["id"] == run["id"]
    assert api.get(f"{RUNS}{run['id']}/progress/").json()["stage"] == "queued"
    solve_next()
    (run,) = api.get(RUNS, {"plan": plan.pk, "state": "finished"}).json()["results"]
    assert (run["valid"], run["penalty"], run["verdict"]) == (True, 195, "proven best possible")
    assert api.get(f"{RUNS}{run['id']}/progress/").json()["trail"][-1]["penalty"] == 195


def test_an_impossible_term_gives_its_reasons(api, plan):
    run = api.post(RUNS, {"plan": plan.pk, "tolerance": 0, "time_limit": 30}).json()
    solve_next()
    run = api.get(f"{RUNS}{run['id']}/").json()
    assert (run["status"], run["valid"]) == ("infeasible", False)
    assert "279.5" in run["reasons"][0]["text"]


def test_a_queued_run_is_stopped_and_stopping_again_does_no_harm(api, plan):
    run = api.post(RUNS, {"plan": plan.pk}).json()
    assert [api.post(f"{RUNS}{run['id']}/stop/").json()["state"] for _ in range(2)] == ["stopped", "stopped"]


def test_a_run_cannot_start_from_another_departments_schedule(api, plan):
    theirs = make_schedule(make_plan(department="Physics"))
    answer = api.post(RUNS, {"plan": plan.pk, "start_schedule": theirs.pk})
    assert list(answer.json()["error"]["details"]) == ["start_schedule"]


def test_limits_are_the_pages_own(api, plan):
    assert list(api.post(RUNS, {"plan": plan.pk, "time_limit": 1e9}).json()["error"]["details"]) == ["time_limit"]
