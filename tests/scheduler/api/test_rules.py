import pytest

from scheduler.domain.problems import read_records
from solver import Meetings, Rule
from solver.rules.kinds import KINDS
from tests.rules import RULES, row_of


@pytest.fixture
def api(ruled, api_for):
    return api_for("staff", ruled)


def test_a_rule_is_added_read_changed_and_deleted(ruled, api):
    body = {"plan": ruled.pk, "kind": "only_slots", "classes": ["CS 2"], "slots": ["TuTh 2-3:15pm"], "weight": None}
    rule = api.post("/api/v1/rules/", body).json()
    assert (rule["sentence"], rule["warning"]) == ("CS 2 meets only TR 14:00-15:15", "")
    assert read_records(ruled).rules[-1] == Rule(
        "only_slots", classes=("CS 2",), slots=(Meetings.parse("TR 14:00-15:15"),)
    )
    address = f"/api/v1/rules/{rule['id']}/"
    assert api.get(address).json() == rule == api.get("/api/v1/rules/?kind=only_slots").json()["results"][0]
    assert "no effect" in api.patch(address, {"classes": ["ART *"], "revision": 1}).json()["warning"]
    assert api.patch(address, {"weight": 3, "revision": 1}).status_code == 409
    assert api.delete(address).status_code == 204
    assert read_records(ruled).rules == tuple(RULES.values())


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"kind": "max_dais"}, "kind", "The nearest is max_days"),
        ({"classes": ["LAB 1/22"]}, "classes", "The nearest is LAB 1/2"),
        ({"share": "50"}, "share", "whole number"),
        ({"number": None}, "number", "whole number"),
        ({"when": "Friday"}, "when", "takes no hours"),
        ({"rooms": ["Hall"]}, "rooms", "whole number"),
        ({"weight": 10**12}, "weight", "too large"),
        ({"note": "long " * 1000}, "note", "Keep the note"),
    ],
)
def test_a_bad_rule_is_refused_by_field(ruled, api, changes, field, words):
    answer = api.post("/api/v1/rules/", {"plan": ruled.pk, "kind": "max_days", "number": 2, "weight": 5} | changes)
    assert words in answer.json()["error"]["details"][field][0]


def test_a_rule_that_lost_its_professor_is_off_until_it_is_mended(ruled, api):
    address = f"/api/v1/rules/{row_of(ruled, 'days').pk}/"
    api.delete(f"/api/v1/professors/{ruled.professors.get(name='Ada').pk}/")
    rule = api.get(address).json()
    assert (rule["active"], rule["needs_mending"]) == (False, "The term no longer has Ada.")
    assert api.patch(address, {"active": True}).status_code == 400
    assert api.patch(address, rule | {"active": True}).status_code == 400
    assert api.patch(address, {"professors": ["Bo"]}).json()["active"] is True


def test_a_page_of_rules_takes_a_fixed_number_of_queries(api, django_assert_max_num_queries):
    with django_assert_max_num_queries(9):
        assert api.get("/api/v1/rules/").json()["count"] == len(RULES)


def test_the_kinds_are_listed_with_their_fields(api):
    kinds = {each["key"]: each for each in api.get("/api/v1/rule-kinds/").json()}
    assert kinds.keys() == KINDS.keys()
    assert (kinds["keep_free"]["takes"], kinds["keep_free"]["needs"]) == (
        ["professors", "classes", "when", "number"],
        ["when"],
    )


def test_a_section_may_need_no_room(ruled, api):
    address, hall = f"/api/v1/sections/{ruled.sections.first().pk}/", ruled.rooms.first()
    assert api.patch(address, {"no_room": True}).json()["no_room"] is True
    assert read_records(ruled).sections[0].given.room == "none"
    assert "no_room" in api.patch(address, {"room": hall.pk}).json()["error"]["details"]
    assert "name" in api.patch(f"/api/v1/rooms/{hall.pk}/", {"name": "None"}).json()["error"]["details"]


def test_staff_cannot_pass_a_rule_off_as_a_professors_own_wish(ruled, api):
    body = {"plan": ruled.pk, "kind": "max_days", "professors": ["*"], "number": 2, "weight": 5}
    rule = api.post("/api/v1/rules/", body | {"wished_by": ruled.professors.first().pk, "rank": 1}).json()
    assert (rule["wished_by"], rule["rank"]) == (None, None)
