import pytest
from django.test import Client
from django.urls import get_resolver

import solver
from benchmarks.pages.addresses import _routes, page_addresses
from benchmarks.pages.large_term import large_term
from benchmarks.pages.scratch import fill_department
from benchmarks.pages.scratch_campus import fill_campus
from benchmarks.pages.timing import time_pages
from scheduler.domain.runs import solve_next
from scheduler.models import CampusRun


def test_the_large_term_is_valid_with_its_rooms():
    problem = large_term(100)
    assert 90 < len(problem.sections) < 120
    assert problem.rooms
    assert solver.score(problem, problem.given).valid


@pytest.fixture
def short_runs(db, monkeypatch):
    monkeypatch.setattr("benchmarks.pages.scratch.recover_runs", solve_next)  # in place of the built-in runner
    monkeypatch.setattr("benchmarks.pages.scratch._RUN_SECONDS", 1)


def test_pages_are_found_and_timed_cold_and_warm(short_runs):
    site = fill_department(30)
    addresses = page_addresses(site)
    assert {"sections", "run", "calendar_feed", "preference_answer", "term_download xlsx"} < set(addresses)
    wanted = {name: addresses[name] for name in ("schedule_summary", "schedule_publish")}
    (page,) = time_pages(site.admin, wanted, 1)
    assert page["name"] == "schedule_summary"
    assert page["cold_queries"] > page["queries"] > 0


def test_every_page_of_the_campus_is_reached(short_runs):
    site = fill_campus(40)
    assert sorted(CampusRun.objects.values_list("state", flat=True)) == ["proposed", "published"]
    addresses = {name: each for name, each in page_addresses(site).items() if name.startswith(("campus", "public"))}
    routes = {each.name for each in _routes(get_resolver().url_patterns) if each.name.startswith(("campus", "public"))}
    assert {name.split()[0] for name in addresses} == routes
    client = Client()
    client.force_login(site.admin, backend="django.contrib.auth.backends.ModelBackend")
    assert {client.get(each).status_code for each in addresses.values()} <= {200, 302, 405}
