import pytest

import solver
from scheduler.domain.runs import Start, progress_of, recover_runs, solve_next, start_run, stop_run
from scheduler.domain.runs.ending import end_search
from scheduler.domain.runs.queue import claim_next
from scheduler.domain.runs.workers import ago
from scheduler.domain.schedules import placements_of
from scheduler.domain.snapshots import encode_placements
from solver import SectionKey
from tests.alternatives import EVENING, MORNING, NOON, torn_term
from tests.builders import at
from tests.web import make_plan, make_user

pytestmark = pytest.mark.django_db


def timetable(*times):
    return {
        SectionKey(name, "1"): at(f"Prof{name}", time) for name, time in zip(torn_term().course, times, strict=True)
    }


BEST, EARLY, MIDDAY = timetable(NOON, NOON, MORNING, MORNING), timetable(*[MORNING] * 4), timetable(*[NOON] * 4)


def start(term=None, **options):
    plan = make_plan(term or torn_term())
    return start_run(make_user("staff", plan), plan, offer_alternatives=True, **options)


def finish(search, best, **fields):
    return end_search(search, **{"state": "finished", "best": encode_placements(best), **fields})


def findings(run):
    run.refresh_from_db()
    return [each.finding for each in run.alternatives.all()]


def test_each_aim_has_its_timetable_scored_by_the_true_rules(monkeypatch):
    limits, solve = [], solver.solve
    monkeypatch.setattr(
        solver, "solve", lambda *given, **more: limits.append(given[1].time_limit) or solve(*given, **more)
    )
    run = start(time_limit=6)
    assert (solve_next(), solve_next(), findings(run)) == (True, False, ["offered"] * 3)
    assert (placements_of(run.schedule), run.status, run.lower_bound) == (BEST, "optimal", 20)
    assert [(placements_of(each.schedule), each.schedule.penalty) for each in run.alternatives.all()] == [
        (timetable(*[EVENING] * 4), 80),
        (EARLY, 30),
        (MIDDAY, 30),
    ]
    assert {each.snapshot_id for each in run.plan.schedules.all()} == {run.snapshot_id}
    assert (limits[0], limits[1] <= 2, progress_of(run).trail[-1].penalty) == (3, True, 20)


@pytest.mark.parametrize(
    ("weights", "found", "finding"),
    [
        ({}, EARLY, "offered"),
        ({}, MIDDAY, "no_better"),
        ({}, timetable(MORNING, NOON, MORNING, MORNING), "too_alike"),
        ({"S2": 40}, EARLY, "too_costly"),
        ({}, timetable(MORNING, MORNING, MORNING, None), "not_reached"),
    ],
)
def test_a_timetable_is_offered_only_if_it_is_valid_better_good_and_different(weights, found, finding):
    run = start(torn_term(weights=weights), start=Start.EMPTY)
    assert finish(finish(finish(claim_next(), BEST), found), BEST) is None
    assert findings(run) == ["no_start", finding, "no_better"]
    assert run.plan.schedules.count() == 1 + (finding == "offered")


def test_nothing_is_searched_for_where_the_best_lacks_nothing_or_is_not_valid():
    run = start(keep=solver.Keep.NEEDED)
    assert finish(claim_next(), EARLY).aim == "students"
    second = start_run(run.created_by, run.plan, offer_alternatives=True)
    assert (finish(claim_next(), {}), findings(second), second.state) == (None, [], "finished")


def test_the_last_of_several_workers_goes_on_with_them():
    run = start(workers=2)
    first, second = claim_next(), claim_next()
    assert finish(first, BEST, status="optimal") is None
    assert finish(second, MIDDAY).aim == "changes"
    assert "fewest changes" in progress_of(run).message


@pytest.mark.parametrize(("ending", "state"), [("stop", "stopped"), ("lost", "finished"), ("closed", "finished")])
def test_an_early_end_keeps_the_best_and_what_was_found(ending, state, monkeypatch):
    monkeypatch.setattr("scheduler.domain.runs.recovery.database_started_within", lambda _: False)
    run = start(start=Start.EMPTY)
    search = finish(claim_next(), BEST)
    if ending == "lost":
        run.searches.filter(pk=search.pk).update(heard_at=ago(3600), best=encode_placements(EARLY))
        recover_runs()
    elif ending == "stop":
        stop_run(run.created_by, run)
    assert finish(search, EARLY, state="closed" if ending == "closed" else "finished") is None
    assert findings(run) == ["no_start", "offered", "not_reached"]
    assert (run.state, placements_of(run.schedule)) == (state, BEST)
