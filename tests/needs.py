"""Tests that need PostgreSQL, Redis or Chromium skip on a machine without them. With CI=true a skip is a failure."""

import os

import pytest

from benchmarks.site.services import find_postgres, find_redis

SERVERS = {"postgres": (find_postgres, "PostgreSQL's server programs"), "redis": (find_redis, "redis-server")}
MARKS_BY_FIXTURE = {"browser": ["chromium"], "campus": ["postgres", "redis"], "postgres": ["postgres"]}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        for fixture in MARKS_BY_FIXTURE.keys() & set(item.fixturenames):
            for mark in MARKS_BY_FIXTURE[fixture]:
                item.add_marker(mark)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    for mark, (find, what) in SERVERS.items():
        if item.get_closest_marker(mark) and not find():
            pytest.skip(f"needs {what}, which this machine lacks")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))


def _forbid_skip(report):
    if report.skipped and os.environ.get("CI", "").lower() in {"true", "1"}:
        report.outcome, report.longrepr = "failed", f"With CI=true no test may skip: {report.longrepr}"
    return report
