from scheduler.domain.runs import solve_next
from tests.alternatives import torn_term
from tests.web import make_plan


def test_a_runs_alternatives_each_have_a_scorecard(api_for, db):
    plan = make_plan(torn_term())
    api = api_for("staff", plan)
    run = api.post("/api/v1/runs/", {"plan": plan.pk, "offer_alternatives": True, "time_limit": 4}).json()
    solve_next()
    run = api.get(f"/api/v1/runs/{run['id']}/").json()
    assert (run["penalty"], [each["aim"] for each in run["alternatives"]]) == (
        20,
        ["changes", "professors", "students"],
    )
    address = f"/api/v1/schedules/{run['alternatives'][1]['schedule']}/"
    card = api.get(f"{address}scorecard/", {"against": "last_term"}).json()
    assert (card["against"], card["prime_time"], card["before"]["schedule"]) == ("start", "MTWRF 10:00-14:00", None)
    assert [card[side]["first_wishes_met"]["count"] for side in ("before", "after")] == [0, 4]
    assert (card["after"]["worst_off"], len(card["after"]["moves"]["moved"])) == (None, 4)
    shape = {"stacked_pairs": 0, "peak": 4, "five_day_professors": 0, "teaching_days": 8}
    assert card["after"]["shape"] == api.get(f"{address}summary/").json()["shape"] == shape
    assert api.get(f"{address}scorecard/", {"against": "?"}).status_code == 400
