from dataclasses import replace

import pytest

from scheduler.domain.problems import build_problem
from scheduler.models import Schedule
from solver import Rule
from termfiles import parse_schedule, read_schedule
from tests.schedules import small_problem
from tests.web import DEMO, make_plan, make_schedule

SCHEDULES = "/api/v1/schedules/"


@pytest.fixture
def printed(plan):
    """The thesis's own result."""
    path = DEMO / "math-cs-department" / "published" / "tolerance-1.csv"
    return make_schedule(plan, read_schedule(path, build_problem(plan)))


def test_a_schedule_is_read_summarised_and_compared(api_for, plan, printed):
    api, address = api_for("staff", plan), f"{SCHEDULES}{printed.pk}/"
    sections = api.get(f"{address}sections/").json()
    assert (sections["count"], sections["results"][0]["placement"]["professors"]) == (85, ["Gauss"])
    summary = api.get(f"{address}summary/").json()
    assert (summary["penalty_before"], summary["penalty"]) == (470, 285)
    assert sum(rule["penalty"] for rule in summary["rules"]) == 285
    changed = api.get(f"{address}differences/", {"against": make_schedule(plan).pk}).json()["results"]
    assert changed and all(each["before"] != each["after"] for each in changed)


def test_the_export_is_the_pages_own(api_for, client_for, plan, printed):
    file = api_for("staff", plan).get(f"{SCHEDULES}{printed.pk}/export/", headers={"Accept": "text/csv"})
    assert file.content == client_for("chair", plan).get(f"/schedules/{printed.pk}/export/csv/").content
    assert len(parse_schedule(file.content, "export.csv", build_problem(plan))) == 85


def test_a_chair_submits_and_an_admin_returns_then_publishes(api_for, plan, printed):
    chair, admin = api_for("chair", plan), api_for("admin")
    address = f"{SCHEDULES}{chair.post(f'{SCHEDULES}{printed.pk}/draft/').json()['id']}/"
    assert chair.post(f"{address}submit/").json()["state"] == "submitted"
    assert admin.post(f"{address}return/", {"comment": "Once more"}).json()["state"] == "returned"
    assert chair.post(f"{address}submit/", {"revision": 1}).json()["error"]["code"] == "stale"
    chair.post(f"{address}submit/")
    assert admin.post(f"{address}approve/").json()["state"] == "approved"
    assert admin.post(f"{address}publish/").json()["version"] == 1
    assert admin.get(f"/api/v1/terms/{plan.term_id}/export/").text.count("Mathematics") == 85


def test_an_invalid_schedule_is_published_only_with_reasons(api_for, plan):
    admin = api_for("admin")
    address = f"{SCHEDULES}{admin.post(f'{SCHEDULES}{make_schedule(plan).pk}/draft/').json()['id']}/"
    assert admin.post(f"{address}publish/").status_code in (400, 409)
    reasons = {each["key"]: "Agreed overload" for each in admin.get(f"{address}exceptions/").json()["results"]}
    assert len(reasons) == 3
    assert admin.post(f"{address}publish/", {"reasons": reasons}).json()["state"] == "published"


def test_a_viewer_sees_what_is_published_without_its_penalty(api_for, plan, printed):
    published, viewer = make_schedule(plan, state=Schedule.State.PUBLISHED), api_for("viewer", plan)
    assert [(each["id"], each["penalty"]) for each in viewer.get(SCHEDULES).json()["results"]] == [(published.pk, None)]
    assert viewer.get(f"{SCHEDULES}{published.pk}/differences/", {"against": printed.pk}).status_code == 400


def test_the_summary_and_the_exceptions_name_the_departments_rules(api_for):
    rules = (Rule("max_days", ("Bob",), number=2), Rule("max_span", ("Ann",), number=60, weight=4, note="Commute"))
    plan = make_plan(replace(small_problem(), rules=(*rules, Rule("max_days", ("Ann",), number=1))))
    api, address = api_for("staff", plan), f"{SCHEDULES}{make_schedule(plan).pk}/"
    summary = api.get(f"{address}summary/").json()
    assert summary["rule_counts"] == [each["count"] for each in summary["own_rules"]] == [0, 2, 1]
    assert [summary["own_rules"][1][name] for name in ("rule", "note", "penalty")] == ["max_span", "Commute", 8]
    assert sum(each["points"] for each in summary["violations"]) == summary["penalty"]
    assert sum(each["penalty"] for each in summary["rules"]) == summary["penalty"]
    (broken,), (listed,) = (
        [v for v in summary["violations"] if v["hard"]],
        api.get(f"{address}exceptions/").json()["results"],
    )
    assert (broken["rule"], broken["row"], broken["sections"]) == ("max_days", 2, ["MATH 1/01", "MATH 2/01"])
    assert (listed["row"], listed["text"]) == (2, broken["text"])
