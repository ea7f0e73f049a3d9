import pytest

from scheduler.domain.problems import build_problem
from scheduler.models import LogEntry, Plan
from tests.builders import course, problem, professor, section
from tests.web import make_plan

V1 = "/api/v1"


@pytest.fixture
def api(api_for, plan):
    return api_for("staff", plan)


def test_a_term_is_built_record_by_record(api_for):
    api = api_for("admin")

    def add(kind, **values):
        answer = api.post(f"{V1}/{kind}/", values)
        assert answer.status_code == 201, answer.json()
        return answer.json()["id"]

    plan = add("plans", term=add("terms", name="Fall 2027"), department=add("departments", name="History"))
    ann, bo = (add("professors", plan=plan, name=name, credit_target=1.5) for name in ("Ann", "Bo"))
    survey = add("courses", plan=plan, name="HIST 1", credits=3, professors=[ann], morning="highest")
    add("slots", plan=plan, meetings="TuTh 1-2:15pm", credits=3)
    team = [{"professor": ann, "share": 75}, {"professor": bo, "share": 25}]
    created = add("sections", plan=plan, course=survey, label="001", team=team)
    assert api.get(f"{V1}/sections/{created}/").json()["team"] == team
    term = build_problem(Plan.objects.get())
    assert str(term.slots[0].meetings) == "TR 13:00-14:15"
    assert term.sections[0].given.professors == ("Ann", "Bo")


def test_lists_are_paged_filtered_and_searched(api, plan):
    first = api.get(f"{V1}/sections/", {"plan": plan.pk, "page_size": 80}).json()
    assert (first["count"], len(first["results"])) == (85, 80)
    assert len(api.get(first["next"]).json()["results"]) == 5
    gauss = api.get(f"{V1}/professors/", {"search": "gau"}).json()["results"]
    assert [each["name"] for each in gauss] == ["Gauss"]
    courses = api.get(f"{V1}/courses/", {"professor": gauss[0]["id"]}).json()["results"]
    assert sorted(each["id"] for each in courses) == sorted(gauss[0]["courses"])


@pytest.mark.parametrize("kind", ["sections", "courses", "professors"])
def test_a_list_makes_few_queries(api, kind, django_assert_max_num_queries):
    with django_assert_max_num_queries(8):
        assert api.get(f"{V1}/{kind}/").json()["count"] > 30


def test_an_edit_is_logged_and_a_stale_one_refused(api, plan):
    address = f"{V1}/professors/{plan.professors.get(name='Ada').pk}/"
    assert api.patch(address, {"credit_target": 9, "revision": 1}).json()["revision"] == 2
    assert LogEntry.objects.filter(plan=plan).get().changes[0][1:] == ["12", "9"]
    stale = api.patch(address, {"credit_target": 6, "revision": 1})
    assert (stale.status_code, stale.json()["error"]["code"]) == (409, "stale")


def test_another_departments_rows_can_be_neither_listed_nor_used(api, plan):
    theirs = make_plan(problem([professor("Zed")], [course("X", "Zed")], [section("X")]), department="Physics")
    assert api.get(f"{V1}/professors/", {"plan": theirs.pk}).json()["count"] == 0
    assert api.post(f"{V1}/rooms/", {"plan": theirs.pk, "name": "Hall", "seats": 9}).status_code == 400
    address = f"{V1}/courses/{plan.courses.first().pk}/"
    assert api.patch(address, {"professors": [theirs.professors.get().pk]}).status_code == 400
    assert api.patch(address, {"incompatible": [theirs.courses.get().pk]}).status_code == 200


def test_a_viewer_of_one_department_cannot_add_to_it_as_staff_of_another(api):
    theirs = make_plan(department="Physics")
    api.user.memberships.create(department=theirs.department, role="viewer")
    assert api.post(f"{V1}/rooms/", {"plan": theirs.pk, "name": "Hall", "seats": 9}).status_code == 403


def test_a_record_cannot_move_to_another_plan(api, plan):
    answer = api.patch(f"{V1}/courses/{plan.courses.first().pk}/", {"plan": make_plan(term="Fall 2027").pk})
    assert list(answer.json()["error"]["details"]) == ["plan"]


def test_every_error_has_one_shape(api, plan, client):
    answers = {
        (401, "not_authenticated"): client.get(f"{V1}/plans/"),
        (401, "authentication_failed"): client.get(f"{V1}/plans/", headers={"Authorization": "Bearer nothing"}),
        (403, "permission_denied"): api.post(f"{V1}/departments/", {"name": "Ours"}),
        (404, "not_found"): api.get("/api/v2/plans/"),
        (405, "method_not_allowed"): api.put(f"{V1}/plans/{plan.pk}/", {}),
        (400, "parse_error"): api.post(f"{V1}/rooms/", "{", content_type="application/json"),
        (400, "invalid"): api.post(f"{V1}/slots/", {"plan": plan.pk, "meetings": "sometime", "credits": 3}),
        (409, "refused"): api.delete(f"{V1}/terms/{plan.term_id}/"),
    }
    for (status, code), answer in answers.items():
        error = answer.json()["error"]
        assert (answer.status_code, error["code"], list(error)) == (status, code, ["code", "message", "details"])


def test_a_nested_error_names_its_field(api, plan):
    answer = api.patch(f"{V1}/sections/{plan.sections.first().pk}/", {"team": [{"share": 5}]})
    assert list(answer.json()["error"]["details"]) == ["team.0.professor"]


def test_a_plan_is_rolled_forward(api, plan):
    term = api.post(f"{V1}/terms/", {"name": "Fall 2027"}).json()["id"]
    report = api.post(f"{V1}/plans/{plan.pk}/roll-forward/", {"term": term}).json()
    assert api.get(f"{V1}/sections/", {"plan": report["plan"]}).json()["count"] == report["copied"]["sections"] == 85
