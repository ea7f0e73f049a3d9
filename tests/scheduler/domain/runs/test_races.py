"""Many threads at once. SQLite serialises them, so tests/deployment runs this file on PostgreSQL as well."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from scheduler import runner
from scheduler.domain.errors import Refused
from scheduler.domain.runs import start_run, stop_run
from scheduler.domain.runs.ending import end_search
from scheduler.domain.runs.queue import claim_next
from scheduler.models import Run, Schedule, Search
from tests.web import make_user

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def start(plan, monkeypatch):
    monkeypatch.setattr(runner, "wake", lambda: True)  # these threads are the only workers
    return partial(start_run, make_user("staff", plan), plan)


def at_once(*steps):
    barrier = Barrier(len(steps))

    def take(step):
        barrier.wait()
        try:
            return step()
        except Refused:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(steps)) as threads:
        return list(threads.map(take, steps))


def test_one_request_made_many_times_is_one_run(start):
    assert len(set(at_once(*[start] * 8))) == Run.objects.count() == 1


def test_a_rush_of_requests_keeps_to_the_limit(start, settings):
    at_once(*(partial(start, seed=seed) for seed in range(8)))
    assert sorted(Run.objects.values_list("number", flat=True)) == [1, 2, 3]


def test_each_search_goes_to_one_worker(start):
    start(workers=3), start(workers=2)
    claimed = [search.pk for search in at_once(*[claim_next] * 8) if search]
    assert sorted(claimed) == list(Search.objects.values_list("pk", flat=True))


def test_searches_that_end_together_store_one_schedule(start):
    run = start(workers=4)
    searches = [claim_next() for _ in range(4)]
    endings = [
        partial(end_search, each, state=state, best=run.start) for each in searches for state in ("finished", "lost")
    ]
    at_once(*endings, partial(stop_run, run.created_by, run))
    run.refresh_from_db()
    assert list(Schedule.objects.all()) == [run.schedule]
    assert not run.is_active


def test_a_run_stopped_as_it_is_claimed_is_one_or_the_other(start):
    for seed in range(10):
        run = start(seed=seed)
        search, _ = at_once(claim_next, partial(stop_run, run.created_by, run))
        run.refresh_from_db()
        assert run.state == ("running" if search else "stopped")
        if search:
            end_search(search, state="finished")
