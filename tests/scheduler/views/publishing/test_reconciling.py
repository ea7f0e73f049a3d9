import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.publishing import withdraw_schedule
from scheduler.domain.reconciling import reconcile_next
from tests.campuses import reconciled, rival_plan, rivals, submit
from tests.pages import send
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture
def admin(client, db):
    client.force_login(user := make_user("admin"))
    return user


def test_an_admin_reconciles_and_publishes_with_a_reason_for_what_is_pinned(client, admin):
    maths, physics = rivals(pinned="time professor")
    page = f"/campus/{maths.term_id}/reconcile/"
    assert "No schedule is waiting" in client.get(page).text
    assert "nothing to reconcile" in client.post(page).text
    submit(admin, maths), submit(admin, physics)
    assert "Give a time limit" in send(client, page, time_limit="0").text
    send(client, page)
    run = maths.term.campus_runs.get()
    assert "Waiting for a free worker" in client.get(f"/campus-runs/{run.pk}/progress/").json()["message"]
    reconcile_next()
    assert "Ann teaches MATH 1/1 (Mathematics) and PHYS 1/1 (Physics) at the same time" in client.get(page).text
    assert f"/sections/{physics.sections.get(course__name='PHYS 1').pk}/?next={page}" in client.get(page).text
    assert "give a reason" in client.post(f"/campus-runs/{run.pk}/publish/").text
    assert "is published" in client.post(f"/campus-runs/{run.pk}/publish/", {"reason": "Agreed."}, follow=True).text
    assert "published already" in client.post(f"/campus-runs/{run.pk}/publish/", {"reason": "Agreed."}).text


def test_a_chair_sees_their_own_changes_for_as_long_as_they_stand(client, admin):
    maths, physics = rivals()
    maths.sections.update(pin_time=True, pin_room=True)
    theirs, ours = submit(admin, maths), submit(admin, physics)
    reconciled(admin, maths.term)
    assert "It clashed with MATH 2/1 (Mathematics) in Hall." in client.get(f"/campus/{maths.term_id}/reconcile/").text
    client.force_login(chair := make_user("chair", physics))
    home = client.get("/").text
    assert ("2 changes" in home, "Mathematics" in home) == (True, False)
    assert "It clashed with MATH 2/1 (Mathematics) in Hall." in client.get(f"/schedules/{ours.pk}/publishing/").text
    assert client.get(f"/schedules/{theirs.pk}/publishing/").status_code == 404
    withdraw_schedule(chair, ours)
    assert "Proposed by" not in client.get("/").text
    client.force_login(admin)
    assert "This proposal is out of date" in client.get(f"/campus/{maths.term_id}/reconcile/").text


def test_every_departments_run_starts_in_one_step(client, admin):
    maths, _ = rivals()
    make_plan(department="Music")
    page = client.post(f"/campus/{maths.term_id}/runs/", follow=True).text
    assert all(each in page for each in ("Started 2 runs", "No run for Music", "2 runs are under way"))


def test_a_department_with_no_valid_schedule_is_named_with_why_and_run_again_alone(client, admin):
    maths, physics = rivals()
    client.post(page := f"/campus/{maths.term_id}/runs/", {"keep": "most", "time_limit": "3"})
    for plan, status in ((maths, "valid"), (physics, "infeasible")):
        plan.runs.update(state="finished", status=status, schedule=make_schedule(plan))
        plan.schedules.update(valid=plan == maths)
    physics.runs.update(reasons=[{"text": "Hall is closed."}])
    assert "1 department has no valid schedule." in client.get(f"/campus/{maths.term_id}/").text
    shown = client.get(page).text
    assert all(each in shown for each in ("1 of 2 departments", "Hall is closed.", '"most" selected', "only the 1 "))
    client.post(page, {"only_undrafted": "on"})
    assert (maths.runs.count(), physics.runs.count()) == (1, 2)


@pytest.mark.parametrize("page", ["reconcile", "runs"])
def test_the_queries_do_not_grow_with_the_departments(client, admin, page):
    counts = []
    for names in (["A", "B"], ["C", "D"]):
        plans = [rival_plan(name, name, f"{name}1") for name in names]
        for plan in plans:
            submit(admin, plan)
        reconciled(admin, plan.term, time_limit=1)
        client.post(f"/campus/{plan.term_id}/runs/")
        with CaptureQueriesContext(connection) as queries:
            client.get(f"/campus/{plan.term_id}/{page}/")
        counts.append(len(queries))
    assert counts[0] == counts[1]
