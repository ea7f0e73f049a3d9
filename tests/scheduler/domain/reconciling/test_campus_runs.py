from contextlib import nullcontext
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from scheduler.domain import drafts, publishing, reconciling
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.problems import build_problem
from scheduler.domain.reconciling import publish_campus, reconcile_next, start_campus_run, working
from scheduler.domain.reconciling.stored import changes_of, remaining_of
from scheduler.domain.reconciling.watching import find_absent
from scheduler.domain.records import save_record
from scheduler.domain.runs import queue, solve_next
from scheduler.domain.schedules import placements_of
from scheduler.models import CampusRun, Run, Schedule
from solver import Meetings, Pin, Placement, SectionKey
from tests.campuses import reconciled, rival_plan, rivals, submit
from tests.drafts import NINE, make_draft
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture
def admin(db):
    return make_user("admin")


@pytest.fixture
def submitted(admin):
    return [submit(admin, plan) for plan in rivals()]


@pytest.fixture
def term(submitted):
    return submitted[0].plan.term


def changed(run):
    return {str(change.listing.key): change.part for part in run.parts.all() for change in changes_of(part)}


def published():
    return Schedule.objects.filter(state="published").count()


def test_a_proposal_changes_nothing_until_it_is_published_whole(admin, submitted, term):
    run = reconciled(admin, term)
    assert (run.state, run.clashes_at_first, remaining_of(run)) == ("proposed", 2, [])
    assert sorted(changed(run).values()) == [Pin.ROOM, Pin.TIME]
    assert [Schedule.objects.get(pk=each.pk).placements for each in submitted] == [s.placements for s in submitted]
    versions = publish_campus(admin, run)
    assert [(each.version, each.valid) for each in versions] == [(1, True)] * 2
    assert sorted(term.plans.values_list("published", flat=True)) == [each.pk for each in submitted]
    assert [publishing.check_schedule(each).exceptions for each in versions] == [[], []]
    with pytest.raises(Stale, match="published already"):
        publish_campus(admin, run)


@pytest.mark.parametrize("owner", [0, 1])
def test_an_owner_keeps_its_room(admin, submitted, term, owner):
    hall = term.campus_rooms.create(name="Hall", seats=60, owner=submitted[owner].plan.department)
    for each in submitted:
        each.plan.rooms.filter(name="Hall").update(joined_to=hall)
    assert changed(reconciled(admin, term))[["PHYS 2/1", "MATH 2/1"][owner]] == Pin.ROOM


def test_a_published_department_stays_as_it_is_whatever_has_been_renamed(admin):
    maths, physics = rivals()
    publishing.publish_schedule(admin, make_draft(admin, maths))
    maths.courses.filter(name="MATH 1").update(name="MATH 100")
    submit(admin, physics)
    idle = make_plan(department="Music")
    run = reconciled(admin, maths.term)
    assert changed(run) == {"PHYS 1/1": Pin.TIME, "PHYS 2/1": Pin.ROOM}
    assert [(each.plan, "stays" in each.why) for each in find_absent(run)] == [(maths, True), (idle, False)]
    assert [each.plan for each in publish_campus(admin, run)] == [physics]


def test_a_drafts_pins_hold_and_follow_a_rename(admin):
    maths, physics = rivals()
    pins = {SectionKey("MATH 1", "1"): [Pin.TIME], SectionKey("MATH 2", "1"): [Pin.ROOM, Pin.TIME]}
    publishing.submit_schedule(admin, drafts.pin_sections(admin, make_draft(admin, maths), pins))
    submit(admin, physics)
    maths.courses.filter(name="MATH 1").update(name="MATH 100")
    run = reconciled(admin, maths.term)
    assert changed(run).keys() == {"PHYS 1/1", "PHYS 2/1"}
    version = publish_campus(admin, run)[0]
    assert str(placements_of(version)[SectionKey("MATH 100", "1")].meetings) == NINE
    assert "MATH 100" in version.draft.pins


def test_a_clash_of_pins_needs_a_reason_and_the_rest_is_settled(admin):
    first, _ = (submit(admin, plan) for plan in rivals(pinned="time professor"))
    run = reconciled(admin, first.plan.term)
    assert [(each.rule, each.professor, each.pinned) for each in remaining_of(run)] == [("H2", "Ann", True)]
    assert list(changed(run).values()) == [Pin.ROOM]
    with pytest.raises(Invalid, match="give a reason"):
        publish_campus(admin, run)
    assert published() == 0
    for version in publish_campus(admin, run, reason="She looks in on both."):
        assert [reason for _, reason in version.transitions.last().exceptions] == ["She looks in on both."]


def test_what_a_department_has_explained_stays_with_its_reason(admin):
    maths, physics = rivals()
    odd = Placement(("Bo",), Meetings.parse("S 09:00-11:30"), "Hall")
    draft = drafts.move_sections(admin, make_draft(admin, maths), {SectionKey("MATH 2", "1"): odd})
    reasons = {each.key: "Field trips." for each in publishing.check_schedule(draft).exceptions}
    publishing.submit_schedule(admin, draft, reasons=reasons)
    submit(admin, physics)
    run = reconciled(admin, maths.term)
    assert (remaining_of(run), list(changed(run).values())) == ([], [Pin.TIME])
    assert [reason for _, reason in publish_campus(admin, run)[0].transitions.last().exceptions] == ["Field trips."]


def test_a_whole_load_that_two_departments_overfill_is_reported_to_both(admin, submitted, term):
    for each in submitted:
        each.plan.professors.filter(name="Ann").update(credit_target=3)
    run = reconciled(admin, term)
    assert [(each.rule, each.department) for each in remaining_of(run)] == [("H3", "Mathematics"), ("H3", "Physics")]
    assert len(publish_campus(admin, run, reason="An overload is agreed.")) == 2


def resubmit(admin, schedule):
    publishing.submit_schedule(admin, publishing.withdraw_schedule(admin, schedule))


@pytest.mark.parametrize(
    ("meddle", "said"),
    [
        (resubmit, "Physics has been taken back"),
        (lambda admin, schedule: submit(admin, schedule.plan), "Physics has submitted another"),
        (lambda admin, schedule: schedule.plan.rooms.update(seats=5), "records of Physics have changed"),
        (lambda admin, schedule: publishing.publish_schedule(admin, schedule), "Physics has published"),
        (lambda admin, _: publishing.publish_schedule(admin, make_draft(admin, rival_plan("Art", "ART", "Di"))), "Art"),
        (lambda admin, schedule: reconciled(admin, schedule.plan.term), "a later run"),
    ],
)
def test_nothing_is_published_once_anything_has_changed(admin, submitted, term, meddle, said):
    run = reconciled(admin, term)
    meddle(admin, submitted[1])
    before = published()
    with pytest.raises(Stale, match=said):
        publish_campus(admin, run)
    assert (published(), Schedule.objects.get(pk=submitted[0].pk).placements) == (before, submitted[0].placements)


@pytest.mark.parametrize("harmless", [True, False])
def test_an_edit_between_the_checks_and_the_transaction_is_noticed(admin, submitted, term, monkeypatch, harmless):
    run, professor = reconciled(admin, term), submitted[0].plan.professors.get(name="Bo")

    def edit_then_hold(term_id):
        if harmless:
            publishing.approve_schedule(admin, submitted[0])
        else:
            professor.unavailable = "MTWRF 08:00-18:00"
            save_record(admin, professor)

    monkeypatch.setattr("scheduler.domain.reconciling.publishing.hold_term", edit_then_hold)
    with nullcontext() if harmless else pytest.raises(Stale, match="records of Mathematics have changed"):
        publish_campus(admin, run)
    assert published() == 2 * harmless


def test_what_others_have_published_is_read_with_as_many_queries_however_many_they_are(admin):
    ours, counts = rival_plan("Mathematics", "MATH", "Bo"), []
    for code in ("ART", "BIO", "CHEM"):
        make_schedule(rival_plan(code, code, code.title()), state="published")
        with CaptureQueriesContext(connection) as queries:
            counts.append((len(build_problem(ours).commitments), len(queries)))
    assert counts == [(found, counts[0][1]) for found in (2, 4, 6)]


def test_approving_meanwhile_does_no_harm(admin, submitted, term):
    run = reconciled(admin, term)
    publishing.approve_schedule(admin, submitted[0])
    assert len(publish_campus(admin, run)) == 2


def test_a_schedule_that_no_longer_fits_is_left_out(admin, submitted, term):
    physics = submitted[1].plan
    physics.sections.create(course=physics.courses.first(), label="2")
    ((plan, why),) = find_absent(reconciled(admin, term))
    assert (plan, "no longer fits" in why) == (physics, True)


def test_starting_needs_a_schedule_and_happens_once(admin, term):
    with pytest.raises(Refused, match="nothing to reconcile"):
        start_campus_run(admin, make_plan(term="Fall 2030").term)
    with pytest.raises(Invalid):
        start_campus_run(admin, term, time_limit=float("nan"))
    assert start_campus_run(admin, term) == start_campus_run(admin, term)
    reconciling.stop_campus_run(admin, term.campus_runs.get())
    assert (term.campus_runs.get().state, reconcile_next()) == ("stopped", False)


def test_a_lost_run_starts_again_and_in_the_end_is_given_up(admin, term, monkeypatch):
    monkeypatch.setattr("scheduler.domain.reconciling.recovery.database_started_within", lambda _: False)
    start_campus_run(admin, term)
    for state in ("queued", "queued", "failed"):
        assert working._claim()
        CampusRun.objects.update(heard_at=timezone.now() - timedelta(hours=1))
        reconciling.recover_campus_runs()
        assert term.campus_runs.get().state == state
    assert ("No schedule was changed" in term.campus_runs.get().note, published()) == (True, 0)


def test_a_worker_that_is_closed_hands_the_run_back(admin, term):
    start_campus_run(admin, term)
    assert reconcile_next(closing=lambda: True)
    assert term.campus_runs.get().state == "queued"
    assert reconcile_next()
    assert (term.campus_runs.get().state, term.campus_runs.get().change_count) == ("proposed", 2)


def test_every_department_gets_a_run_and_its_whole_time_however_long_it_waits(admin, monkeypatch):
    maths, physics = rivals()
    empty = make_plan(department="Music")
    runs, refused = reconciling.start_department_runs(admin, maths.term, time_limit=7)
    assert ([run.plan for run in runs], list(refused)) == ([maths, physics], [empty])
    assert reconciling.start_department_runs(admin, maths.term)[0] == []
    assert queue.claim_next().run.plan == maths
    Run.objects.update(created_at=timezone.now() - timedelta(hours=1))
    limits = []
    monkeypatch.setattr("solver.solve", lambda problem, options, **_: limits.append(options.time_limit) or 1 / 0)
    solve_next()
    assert limits == [7]
