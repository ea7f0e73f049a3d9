from scheduler.domain.reconciling import reconcile_next
from tests.campuses import rivals, submit


def test_a_campus_is_reconciled_read_and_published(api_for):
    api, (maths, physics) = api_for("admin"), rivals()
    maths.sections.update(pin_time=True, pin_room=True)
    assert api.post("/api/v1/campus-runs/", {"term": maths.term_id}).status_code == 409
    submit(api.user, maths), submit(api.user, physics)
    run = f"/api/v1/campus-runs/{api.post('/api/v1/campus-runs/', {'term': maths.term_id}).json()['id']}/"
    assert api.post(f"{run}publish/").status_code == 409
    reconcile_next()
    assert api.get(f"{run}report/").json() == {"message": "", "remaining": [], "not_included": [], "out_of_date": []}

    (proposal,) = api_for("chair", physics).get("/api/v1/proposals/").json()["results"]
    change = proposal["changes"][1]
    assert (change["course"], change["before"]["room"], change["after"]["room"]) == ("PHYS 2", "Hall", "Annex")
    assert {"department": "Mathematics", "course": "MATH 2", "section": "1"} in change["causes"][0]["classes"]
    assert api.post(f"{run}publish/").json()["state"] == "published"
    assert api.get(f"/api/v1/schedules/{proposal['schedule']}/").json()["version"] == 1


def test_every_departments_run_is_started(api_for):
    api, (maths, _) = api_for("admin"), rivals()
    started = api.post("/api/v1/campus-runs/department-runs/", {"term": maths.term_id, "keep": "needed"}).json()
    assert ([api.get(f"/api/v1/runs/{key}/").json()["keep"] for key in started["runs"]]) == ["needed"] * 2
