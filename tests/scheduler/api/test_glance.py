from scheduler.models import Term
from tests.imports import import_campus
from tests.policy import term_of
from tests.web import make_user

CAP = {"kind": "max_starting", "when": "MTWRF 09:00-10:00", "share": 25, "weight": None}


def test_an_admin_sets_policy_and_deadlines_and_a_chair_reads_only_their_own(api_for):
    plans = import_campus(make_user("admin", name="importer"))
    term, api, chair = term_of(plans).pk, api_for("admin"), api_for("chair", plans["Mathematics"])
    rule = api.post("/api/v1/campus-rules/", {"term": term, **CAP}).json()
    assert rule["sentence"].startswith("At most 25%")
    named = api.patch(f"/api/v1/campus-rules/{rule['id']}/", {"departments": ["Mathematics"]}).json()
    assert api.get("/api/v1/campus-rules/").json()["results"] == [named]
    assert api.patch(f"/api/v1/terms/{term}/deadlines/", {"draft": "2020-01-06"}).json()["revision"] == 1
    (own,) = chair.get(f"/api/v1/terms/{term}/overview/").json()
    assert (own["progress"], own["basis"], own["days_late"] > 0) == ("not_started", "latest", True)
    assert [(each["classes"], each["out_of"], each["kept"]) for each in own["policy"]] == [(2, 5, False)]
    assert len(api.get(f"/api/v1/terms/{term}/reminders/").json()) == 3
    assert api.post(f"/api/v1/terms/{term}/reminders/", {}).status_code == 409
    later = Term.objects.create(name="Later")
    rolled = api.post(f"/api/v1/terms/{term}/roll-forward/", {"term": later.pk}).json()
    assert (len(rolled["departments"]), rolled["copied"]["campus rules"]) == (3, 1)
