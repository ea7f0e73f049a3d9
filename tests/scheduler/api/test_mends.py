from scheduler.domain.runs import solve_next, start_run
from tests.mends import department, dismiss
from tests.web import make_plan, make_user


def test_mends_are_read_and_one_is_made(db, api_for):
    plan, admin = make_plan(department()), make_user("admin")
    dismiss(admin, plan, "Cy")
    api, address = api_for("staff", plan), f"/api/v1/runs/{start_run(admin, plan, time_limit=30).pk}/mends/"
    assert api.get(address).json() == []
    solve_next()
    last = api.get(address).json()[-1]
    assert (last["text"], last["edits"][0]["sections"]) == ("Cancel MATH 202/1", ["MATH 202/1"])
    assert api.post(address, {"number": 99}).status_code == 400
    made = api.post(address, {"number": last["number"]})
    assert (made.status_code, made.json()["number"]) == (202, 2)
    assert plan.sections.get(cancelled=True).course.name == "MATH 202"
    assert api.post(address, {"number": 1}).status_code == 409
