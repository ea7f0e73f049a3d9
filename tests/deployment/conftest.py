"""A campus of real processes. Its data comes from a laptop's demo, by backup and restore."""

from contextlib import ExitStack

import pytest

from benchmarks.site.campus import Campus
from benchmarks.site.laptop import Laptop
from benchmarks.site.processes import clean_environment, run_python
from tests.deployment.watching import GIVEN_UP_AFTER, LOST_AFTER, Watcher


@pytest.fixture(scope="session")
def demo_backup(tmp_path_factory):
    """The demo with two generated departments: the file, and the admin's password."""
    folder = tmp_path_factory.mktemp("laptop")
    laptop = Laptop(folder, "--demo")
    try:
        for command in (["benchmarks.site.seeding"], ["coursewright", "backup", folder / "backup"]):
            run_python("-m", *command, env=clean_environment(COURSEWRIGHT_DATA=folder / "data")).check_returncode()
    finally:
        laptop.end()
    return folder / "backup", laptop.password


@pytest.fixture(scope="session")
def campus(tmp_path_factory, demo_backup):
    limits = {"WORKER_LOST_AFTER": LOST_AFTER, "RUN_GIVEN_UP_AFTER": GIVEN_UP_AFTER, "RUNS_AT_ONCE": 1}
    with ExitStack() as stack:
        campus = Campus(stack, tmp_path_factory.mktemp("campus"), **{f"COURSEWRIGHT_{k}": v for k, v in limits.items()})
        run_python("-m", "coursewright", "restore", demo_backup[0], env=campus.env).check_returncode()
        campus.web, campus.workers = campus.start_web(), []
        yield campus


@pytest.fixture
def admin(campus, demo_backup):
    watcher = Watcher(campus).sign_in("admin", demo_backup[1])
    yield watcher
    for run in campus.postgres.query("SELECT id FROM scheduler_run WHERE state IN ('queued', 'running')"):
        watcher.stop(run.id)


@pytest.fixture
def workers(campus):
    """``workers(2)`` leaves exactly two alive, each taking one search at a time."""

    def have(count):
        alive = [worker for worker in campus.workers if worker.popen.poll() is None]
        for worker in alive[count:]:
            worker.end()
        campus.workers = alive[:count] + [campus.start_worker() for _ in range(count - len(alive))]
        return campus.workers

    return have
