"""Each fault is done to a real process. No run stays running, none is half written, and the user is told."""

import os
import re
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from time import sleep

import pytest

from benchmarks.site.processes import wait_for
from benchmarks.site.visitor import Visitor
from tests.deployment.watching import GIVEN_UP_AFTER, LARGE, LOST_AFTER


def test_a_worker_killed_mid_run_with_none_left(campus, admin, workers):
    (worker,) = workers(1)
    admin.await_valid(started := admin.start_long_run())
    worker.kill()
    (search,) = admin.searches(started)
    run = admin.await_end(started)
    assert (run.state, run.valid, run.whole, run.penalty) == ("interrupted", True, True, search.trail[-1][1])
    assert "The worker stopped answering" in admin.page(started)
    stranger = Visitor(campus.address)
    wait_for(lambda: stranger.get("/healthz").json()["workers"] == "down", "health to miss the worker")
    assert (stranger.get("/healthz").status_code, stranger.get("/healthz/all").status_code) == (200, 503)


@pytest.mark.parametrize("send", [os.kill, getattr(os, "killpg", None)], ids=["as Compose does", "as systemd does"])
def test_a_worker_that_is_told_to_stop_ends_its_search_and_keeps_the_best(admin, workers, send):
    (worker,) = workers(1)
    admin.await_valid(started := admin.start_long_run())
    send(worker.popen.pid, signal.SIGTERM)
    assert worker.popen.wait(60) == 0
    run, (search,) = admin.row(started), admin.searches(started)
    assert (search.state, run.state, run.valid, run.whole) == ("closed", "interrupted", True, True)
    assert "The best schedule found until then was kept" in admin.page(started)


def test_a_run_that_no_worker_comes_for_is_given_up(admin, workers):
    workers(0)
    started = admin.start_run()
    wait_for(lambda: "No worker is answering" in admin.page(started), "the page to say so")
    admin.query("UPDATE scheduler_run SET created_at = created_at - %s * interval '1 s'", GIVEN_UP_AFTER)
    admin.query("UPDATE scheduler_worker SET heard_at = heard_at - %s * interval '1 s'", GIVEN_UP_AFTER)
    run = admin.await_end(started)
    assert (run.state, run.schedule_id) == ("failed", None)
    assert "No worker came" in admin.page(started)


def test_redis_loses_its_queue(campus, admin, workers):
    workers(0)
    started = admin.start_run()
    assert campus.redis.client.llen("celery") > 0
    campus.redis.client.flushall()
    workers(1)
    assert admin.await_end(started).penalty == 200


def test_a_message_delivered_twice(campus, admin, workers):
    workers(0)
    schedules, started = admin.count("schedule"), admin.start_long_run(time_limit=8)
    campus.redis.client.lpush("celery", campus.redis.client.lindex("celery", 0))
    logs = [worker.log for worker in workers(2)]
    assert admin.await_end(started).state == "finished"
    wait_for(lambda: sum(log.read_text().count("succeeded") for log in logs) >= 2, "both deliveries")
    assert (len(admin.searches(started)), admin.count("schedule")) == (1, schedules + 1)


def test_the_solving_process_is_killed_and_its_worker_goes_on(admin, workers):
    (worker,) = workers(1)
    admin.await_valid(started := admin.start_long_run())
    for child in subprocess.check_output(["pgrep", "-P", str(worker.popen.pid)]).split():
        os.kill(int(child), signal.SIGKILL)
    wait_for(lambda: admin.row(started).state == "interrupted", "the worker to notice, with nobody watching")
    assert admin.row(started).valid
    assert admin.await_end(admin.start_run()).penalty == 200


@pytest.mark.parametrize("fault", ["down", "silent"])
def test_redis_fails_at_submit(campus, admin, workers, fault):
    workers(1)
    if fault == "down":
        campus.redis.close()
    else:
        campus.redis.process.popen.send_signal(signal.SIGSTOP)
    try:
        started = admin.start_run()
        assert "starts by itself once it is back" in admin.page(started)
        wait_for(lambda: admin.get("/healthz").json()["broker"] == "down", "health to miss the broker")
        assert admin.get("/healthz").status_code == 200
    finally:
        campus.redis.start() if fault == "down" else campus.redis.process.popen.send_signal(signal.SIGCONT)
    run = admin.await_end(started)
    assert (run.state, run.penalty, run.note) == ("finished", 200, "")


def test_a_double_click(admin, workers):
    workers(1)
    runs = admin.count("run")
    with ThreadPoolExecutor(6) as clicks:
        started = set(clicks.map(lambda _: admin.start_long_run(seed=1), range(6)))
    assert (len(started), admin.count("run")) == (1, runs + 1)


def test_a_professor_deleted_during_a_run(admin, workers):
    workers(1)
    admin.post(f"/plans/{LARGE}/professors/new/", name="Visitor", credit_target=0, release_credits=0, active="on")
    (visitor,) = admin.query("SELECT id FROM scheduler_professor WHERE name = 'Visitor'")
    admin.await_valid(started := admin.start_long_run())
    delete(admin, f"/professors/{visitor.id}/delete/")
    run = admin.stop(started)
    assert (run.valid, run.whole) == (True, True)
    assert "The term was edited meanwhile" in admin.page(started)
    assert "Visitor" in admin.query("SELECT problem FROM scheduler_snapshot WHERE digest = %s", run.snapshot_id)[0][0]


def test_the_term_deleted_during_a_run(admin, workers):
    (worker,) = workers(1)
    admin.post(f"/plans/{LARGE}/roll-forward/", term_name="Fall 2027", time_zone="UTC")
    (plan,) = admin.query("SELECT id FROM scheduler_plan ORDER BY id DESC LIMIT 1")
    admin.await_valid(started := admin.start_long_run(plan.id))
    delete(admin, f"/plans/{plan.id}/delete/")
    assert admin.get(f"/runs/{started}/").status_code == 404
    assert admin.await_end(admin.start_run()).penalty == 200  # the only worker is free again
    assert "raised unexpected" not in worker.log.read_text()


def test_postgresql_restarted_mid_run(campus, admin, workers):
    """It stays down past the end of the search, and for longer than a worker may be silent."""
    workers(1)
    admin.await_valid(started := admin.start_long_run(time_limit=LOST_AFTER + 1))
    campus.postgres.crash()
    try:
        health = Visitor(campus.address).get("/healthz")
        assert (health.status_code, health.json()["database"]) == (503, "down")
        assert admin.get("/api/v1/terms/").json()["error"]["code"] == "unavailable"
        sleep(LOST_AFTER + 2)
    finally:
        campus.postgres.start()
    run = admin.await_end(started)
    assert (run.state, run.valid, run.whole, run.note) == ("finished", True, True, "")
    assert admin.await_end(admin.start_run()).penalty == 200


def delete(admin, path):
    hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', admin.get(path).text)
    assert admin.post(path, **dict(hidden)).history
