import solver
from benchmarks.pages.addresses import page_addresses
from benchmarks.pages.large_term import large_term
from benchmarks.pages.scratch import fill_site
from benchmarks.pages.timing import time_pages
from scheduler.domain.runs import solve_next


def test_the_large_term_is_valid_with_its_rooms():
    problem = large_term(100)
    assert 90 < len(problem.sections) < 120
    assert problem.rooms
    assert solver.score(problem, problem.given).valid


def test_pages_are_found_and_timed_cold_and_warm(db, monkeypatch):
    monkeypatch.setattr("benchmarks.pages.scratch.recover_runs", solve_next)  # in place of the built-in runner
    monkeypatch.setattr("benchmarks.pages.scratch._RUN_SECONDS", 1)
    site = fill_site(30)
    addresses = page_addresses(site)
    assert {"sections", "run", "calendar_feed", "preference_answer", "term_download xlsx"} < set(addresses)
    wanted = {name: addresses[name] for name in ("schedule_summary", "schedule_publish")}
    (page,) = time_pages(site.admin, wanted, 1)
    assert page["name"] == "schedule_summary"
    assert page["cold_queries"] > page["queries"] > 0
