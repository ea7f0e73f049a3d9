from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.problems import read_records
from solver import Rule
from tests.pages import said, send
from tests.rules import RULES, row_of, term_with_rules
from tests.web import make_plan


@pytest.fixture
def staff(ruled, client_for):
    return client_for("staff", ruled)


def listed(client, plan, **query):
    subjects = client.get(f"/plans/{plan.pk}/rules/", query).context["subjects"]
    return {(each["group"], each["heading"]): [line.sentence for line in each["lines"]] for each in subjects}


def test_rules_are_sentences_under_whom_they_are_about(ruled, staff):
    found = listed(staff, ruled)
    assert list(found) == [
        ("Everyone", "Every professor"),
        ("Professors", "Ada"),
        ("Professors", "Ada and Bo"),
        ("Courses", "CS …"),
        ("Courses", "LAB 1"),
        ("Groups of courses", "LAB 1 and others"),
    ]
    assert found["Professors", "Ada"] == ["Ada teaches on at most 3 days"]


@pytest.mark.parametrize(
    ("query", "total"),
    [
        ({"q": "ADA"}, 2),
        ({"q": "research"}, 1),
        ({"q": "lab 1"}, 2),
        ({"q": "friday ada"}, 1),
        ({"q": "must"}, 1),
        ({"q": "nobody\x00"}, 0),
        ({"show": "courses", "q": "hall"}, 1),
        ({"show": "x", "page": "y"}, len(RULES)),
    ],
)
def test_rules_are_searched_by_any_of_their_words(ruled, staff, query, total):
    assert sum(map(len, listed(staff, ruled, **query).values())) == total


def test_the_number_of_queries_does_not_grow_with_the_rules(db, client_for):
    def queries(total):
        rules = [Rule("max_gap", ("Ada",), ("CS 1", "LAB 1/2"), number=n, weight=1) for n in range(total)]
        plan = make_plan(term_with_rules(*rules), term=f"Term {total}")
        client = client_for("staff", plan)
        pages = (
            f"/plans/{plan.pk}/rules/",
            f"/professors/{plan.professors.first().pk}/",
            f"/plans/{plan.pk}/readiness/",
        )
        with CaptureQueriesContext(connection) as captured:
            assert [client.get(page).status_code for page in pages] == [200] * 3
        return len(captured)

    assert queries(2) == queries(250)


def test_a_rule_is_switched_off_and_on_and_a_second_click_changes_nothing(ruled, staff):
    address = f"/rules/{row_of(ruled, 'days').pk}/switch/"
    for _ in range(2):
        staff.post(address, {"to": "off"})
    assert RULES["days"] not in read_records(ruled).rules
    assert list(listed(staff, ruled, show="off")) == [("Professors", "Ada")]
    staff.post(address, {"to": "on"})
    assert read_records(ruled).rules == tuple(RULES.values())
    assert ruled.log.count() == 2


@pytest.mark.parametrize(
    ("relation", "name", "keys"),
    [
        ("professors", "Bo", ["both", "slot"]),
        ("courses", "CS 1", ["order", "hall"]),
        ("courses", "LAB 1", ["order", "sinks"]),
        ("rooms", "Wet lab", ["sinks"]),
    ],
)
def test_a_records_page_shows_its_rules(ruled, staff, relation, name, keys):
    page = staff.get(f"/{relation}/{getattr(ruled, relation).get(name=name).pk}/")
    assert [line.stored.rule for line in page.context["rules"]["lines"]] == [RULES[key] for key in keys]
    assert all(line.sentence in unescape(page.text) for line in page.context["rules"]["lines"])


def test_deleting_asks_first_and_the_list_then_says_what_is_off(ruled, staff):
    page = staff.get(f"/professors/{ruled.professors.get(name='Ada').pk}/delete/")
    assert "Rules that are switched off until they are mended: 1" in page.text
    assert "Rules that go on without it: 1" in page.text
    send(staff, page)
    assert "1 rule is switched off" in staff.get(f"/plans/{ruled.pk}/rules/").text
    answer = send(staff, f"/rules/{row_of(ruled, 'days').pk}/delete/")
    assert said(answer) == "Deleted “Ada teaches on at most 3 days”."
    assert ruled.rules.count() == len(RULES) - 1
