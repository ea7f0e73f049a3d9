"""`coursewright serve`, as a real process."""

import os
import re
import secrets
import shutil
import signal
import socket
import sqlite3
from contextlib import ExitStack, closing

import pytest

from benchmarks.site.laptop import Laptop
from benchmarks.site.processes import clean_environment, run_python, wait_for
from benchmarks.site.visitor import Visitor
from tests.deployment.watching import LARGE, LOST_AFTER, MATH

CLOSINGS = ["SIGINT", "SIGTERM", "SIGKILL"] if os.name == "posix" else ["SIGTERM"]  # on Windows that is a kill


@pytest.fixture
def serve(tmp_path):
    with ExitStack() as stack:

        def start(*options, **settings):
            laptop = Laptop(tmp_path, *options, COURSEWRIGHT_WORKER_LOST_AFTER=LOST_AFTER, **settings)
            stack.callback(laptop.end)
            return laptop

        yield start


def test_the_first_start_prints_a_password_and_later_ones_how_to_get_another(serve, tmp_path):
    first = serve("--demo")
    assert Visitor(first.address).get("/healthz").status_code == 200
    admin = Visitor(first.address).sign_in("admin", first.password)
    assert "Mathematics and Computer Science" in admin.get(f"/plans/{MATH}/").text
    assert admin.get("/static/css/runs.css").ok
    run = admin.start_run(MATH, time_limit=60)
    wait_for(lambda: admin.has_ended(run), "the run to end")
    assert "Proven best possible" in admin.get(f"/runs/{run}/").text
    first.end()

    second = serve("--demo")
    assert second.password == ""
    assert "coursewright admin admin --data" in second.log.read_text()
    printed = run_python("-m", "coursewright", "admin", "--data", tmp_path / "data", env=clean_environment()).stdout
    home = Visitor(second.address).sign_in("admin", re.search(r"Password: (\S+)", printed)[1]).get("/").text
    assert home.count('class="card tile"') == 2
    with pytest.raises(PermissionError):
        Visitor(second.address).sign_in("admin", first.password)


@pytest.mark.parametrize("how", CLOSINGS)
def test_closed_mid_run_it_keeps_the_best(serve, demo_backup, tmp_path, how):
    (tmp_path / "data").mkdir()
    shutil.copy(demo_backup[0], tmp_path / "data" / "coursewright.sqlite3")
    laptop = serve()
    admin = Visitor(laptop.address).sign_in("admin", demo_backup[1])
    run = admin.start_run(LARGE, keep="some", time_limit=300)
    wait_for(lambda: "<small>valid<" in admin.get(f"/runs/{run}/").text, "a valid schedule")
    status = laptop.end(getattr(signal, how))
    with closing(sqlite3.connect(tmp_path / "data" / "coursewright.sqlite3")) as data:
        ended = "SELECT r.state, valid, note FROM scheduler_run r JOIN scheduler_schedule s ON s.id = schedule_id"
        state, valid, note = wait_for(lambda: data.execute(ended).fetchone(), "the runner to close the run")
    assert (state, valid) == ("interrupted", True)
    assert note == "Coursewright was closed during the run. The best schedule found until then was kept."
    assert status == 0 or how == "SIGKILL" or os.name != "posix"
    assert "Traceback" not in laptop.log.read_text()


def test_behind_an_https_proxy_only_plain_http_is_redirected(serve):
    laptop = serve(COURSEWRIGHT_URL="https://schedule.example.edu", SECRET_KEY=secrets.token_hex(32))

    def status(scheme):
        headers = {"Host": "schedule.example.edu", "X-Forwarded-Proto": scheme}
        return (
            Visitor(laptop.address)
            .session.get(f"{laptop.address}/sign-in/", headers=headers, allow_redirects=False)
            .status_code
        )

    assert (status("https"), status("http")) == (200, 301)


def test_a_token_from_the_command_line_works_for_a_script(serve, tmp_path):
    def token(*words):
        return run_python("-m", "coursewright", "token", *words, "--data", tmp_path / "data", env=clean_environment())

    script = Visitor(serve("--demo").address)
    script.session.headers["Authorization"] = f"Bearer {token('admin', '--name', 'Nightly').stdout.strip()}"
    assert script.get("/api/v1/departments/").json()["count"] == 2
    for words, why in ((["nobody"], "no user 'nobody'"), (["admin", "--name", " "], "a name of 1 to")):
        refused = token(*words)
        assert (refused.returncode, refused.stdout, why in refused.stderr) == (2, "", True)


def test_a_busy_port_is_named_before_anything_is_made(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = run_python("-m", "coursewright", "serve", "--port", port, "--data", tmp_path, env=clean_environment())
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert f"Port {port} is in use" in done.stderr


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("CELERY_BROKER_URL", "localhost:6379", "like redis://"),
        ("CELERY_BROKER_URL", "sentinel://127.0.0.1:1;sentinel://127.0.0.1:2", "CELERY_BROKER_MASTER_NAME"),
        ("CELERY_BROKER_URL", "rediss://127.0.0.1:1/0?ssl_cert_reqs=REQUIRED", "write required or none"),
        ("OIDC_TOKEN_AUTH_METHOD", "basic", "client_secret_basic"),
        ("COURSEWRIGHT_RUNS_AT_ONCE", "0", "1 or more"),
        ("COURSEWRIGHT_RUN_MOST_SECONDS", "soon", "whole number"),
        ("DATABASE_URL", "campus", "like postgres://"),
    ],
)
def test_a_bad_setting_stops_the_start(tmp_path, name, value, words):
    env = clean_environment(COURSEWRIGHT_DATA=tmp_path, **{name: value})
    done = run_python("-m", "coursewright", "serve", "--port", 0, env=env)
    assert done.returncode == 2
    assert words in done.stderr


def test_the_web_process_never_imports_the_kernels(tmp_path):
    script = """
import sys, django
django.setup()
from django.core.management import call_command
call_command("migrate", verbosity=0)
from django.db import transaction
from django.test import Client
import termfiles
from tests.web import DEMO, make_plan, make_user
with transaction.atomic():
    plan, client = make_plan(termfiles.read_term(DEMO / "sciences-department")), Client(SERVER_NAME="localhost")
    client.force_login(make_user("admin"), backend="django.contrib.auth.backends.ModelBackend")
    print(client.get("/plans/1/").status_code, client.post("/plans/1/runs/new/", follow=True).request["PATH_INFO"])
    transaction.set_rollback(True)
print({"numba", "ortools"} & set(sys.modules))
"""
    done = run_python("-c", script, env=clean_environment(DJANGO_SETTINGS_MODULE="tests.settings"))
    assert done.stdout.split() == ["200", "/runs/1/", "set()"], done.stderr
