from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.domain.exports import FORMATS
from scheduler.models import Schedule
from solver import Room
from tests.builders import at, course, problem, professor, section
from tests.pages import said
from tests.schedules import LOGIC, MORNING, NOON, other_department, small_plan, small_problem
from tests.web import make_plan, make_schedule

pytestmark = pytest.mark.django_db
GIVEN = small_problem().given
OPEN_PAGES = [
    *(("schedule", {"view": view}) for view in ("week", "professor", "course", "room", "list")),
    ("schedule_print", {}),
    ("schedule_print", {"each": "professor"}),
    ("schedule_export", {}),
]
STAFF_PAGES = [("schedule_summary", {}), ("schedule_people", {}), ("schedule_compare", {"with": "start"})]


def get(client, route, schedule, *more, **query):
    return client.get(reverse(route, args=[schedule.pk, *more]), query)


@pytest.mark.parametrize("placements", [None, {}], ids=["given", "empty"])
def test_queries_do_not_grow_with_the_term(full_plan, client_for, placements):
    admin, counts = client_for("admin"), []
    small = small_plan()
    small.rules.create(kind="spread_sections", weight=5)
    for schedule in (make_schedule(small), make_schedule(full_plan, placements)):
        pages = [*OPEN_PAGES, *STAFF_PAGES, ("schedule_person", {"name": schedule.plan.professors.first().name})]
        for route, query in pages:
            assert get(admin, route, schedule, **query).status_code == 200
        with CaptureQueriesContext(connection) as queries:
            for route, query in pages:
                get(admin, route, schedule, **query)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_timetable_shows_every_feature(full_plan, client_for):
    chair, schedule = client_for("chair", full_plan), make_schedule(full_plan)
    page = get(chair, "schedule", schedule).text
    for text in ("BIOL 405/001 = CHEM 405/001", "Amara Okafor &amp; Daniel Reyes", "Science colloquium", "Saturday"):
        assert text in page
    for text in ("No meeting time", "Pinned", "Part of the term", "Staff or no professor"):
        assert text in page
    assert "Unavailable" in get(chair, "schedule", schedule, week="professor:Leah Abramson").text


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({"week": "professor:Ann"}, ["MATH 1/01", "MATH 2/01", "PHYS 1/1"]),
        ({"week": "subject:STAT"}, ["STAT 1/01"]),
        ({"week": "course:MATH 2"}, ["MATH 2/01"]),
        ({"q": "bob stat"}, ["STAT 1/01"]),
        ({"only": "not-placed-yet", "view": "list"}, []),
        ({"week": "room:Gone", "view": "?", "page": "x"}, ["MATH 1/01", "MATH 2/01", "STAT 1/01"]),
    ],
)
def test_choosing_a_week(client_for, query, names):
    make_schedule(other_department(), state="published")
    response = get(client_for("admin"), "schedule", make_schedule(small_plan()), **query)
    assert [each.name for each in response.context["found"]] == names


def test_a_large_department_is_paged_and_loses_no_class(client_for):
    people = [professor(f"P{n}") for n in range(250)]
    sections = [section("MATH 1", each.name, MORNING, label=each.name) for each in people]
    schedule = make_schedule(make_plan(problem(people, [course("MATH 1", "P0")], sections)))
    admin = client_for("admin")
    pages = [get(admin, "schedule", schedule, view="professor", page=number).context for number in (1, 2, 3)]
    assert [group.name for each in pages for group in each["page"]] == [each.name for each in people]


def test_an_invalid_schedule_is_flagged_on_every_page(client_for):
    schedule, admin = make_schedule(small_plan(), {**GIVEN, LOGIC: at("Ann", MORNING)}), client_for("admin")
    for route, query in (*OPEN_PAGES, *STAFF_PAGES):
        assert "This schedule is not valid" in get(admin, route, schedule, **query).text
    for route in ("schedule", "schedule_summary"):
        assert "Ann teaches MATH 1/01 and MATH 2/01 at the same time." in get(admin, route, schedule).text
    assert "NOT VALID" in get(admin, "schedule_print", schedule).text


def test_a_load_beyond_the_tolerance_is_flagged_on_its_professor(client_for):
    schedule, admin = make_schedule(small_plan(), {**GIVEN, LOGIC: at("Bob", MORNING)}), client_for("admin")
    for query in ({"view": "professor"}, {"week": "professor:Bob"}):
        assert "Bob has 6 credits against a target of 3" in get(admin, "schedule", schedule, **query).text


def test_a_room_shows_what_another_department_has_published_in_it(client_for):
    rooms = [Room("Hall", 30)]
    sections = [section("PHYS 1", "Cy", NOON, room="Hall")]
    physics = make_plan(problem([professor("Cy")], [course("PHYS 1", "Cy")], sections, rooms=rooms), "Physics")
    make_schedule(physics, state="published")
    page = get(client_for("admin"), "schedule", make_schedule(make_plan(small_problem(rooms=rooms))), week="room:Hall")
    assert [(each.name, each.department) for each in page.context["found"]] == [("PHYS 1/1", "Physics")]
    assert "Another department" in page.text


def test_a_viewer_sees_only_what_is_published_and_nothing_private(full_plan, client_for):
    viewer, draft = client_for("viewer", full_plan), make_schedule(full_plan, state="draft")
    published = make_schedule(full_plan, state="published")
    for route, query in (*OPEN_PAGES, ("schedule", {"week": "professor:Leah Abramson"})):
        assert get(viewer, route, draft, **query).status_code == 404
        page = get(viewer, route, published, **query)
        assert page.status_code == 200
        assert not [word for word in ("penalty", "unavailable", "pinned", "/adjust/") if word in page.text.lower()]
    assert {get(viewer, route, published).status_code for route, _ in STAFF_PAGES} == {403}
    assert get(viewer, "schedule_download", published, "changes", against=draft.pk).status_code == 404
    assert get(viewer, "schedules", full_plan).context["groups"] == [("Published", [published])]


def test_each_missed_preference_asks_why(client_for):
    schedule, admin = make_schedule(small_plan()), client_for("admin")
    link = f'href="/schedules/{schedule.pk}/adjust/?section=MATH%202%2F01">Why?'
    assert link in get(admin, "schedule_summary", schedule).text
    assert link in get(admin, "schedule_summary", schedule, rule="S3").text
    assert link in get(admin, "schedule_person", schedule, name="Ann").text


def test_compare_takes_any_schedule_that_the_user_may_see(client_for):
    plan = small_plan()
    first, second = make_schedule(plan), make_schedule(plan, {**GIVEN, LOGIC: at("Ann", NOON)})
    staff, hidden = client_for("staff", plan), make_schedule(other_department())
    page = get(staff, "schedule_compare", second)
    assert (page.context["other"], page.context["choices"]) == (first, [first])
    assert [each.key for each in page.context["page"]] == [LOGIC]
    assert page.context["penalties"] == (20, 10)
    for wanted in (hidden.pk, "nonsense", 10**30):
        assert get(staff, "schedule_compare", second, **{"with": wanted}).status_code == 404


def test_downloads(client_for):
    plan = small_plan(department="Génie")
    schedule, viewer = make_schedule(plan, state="published"), client_for("viewer", plan)
    make_schedule(other_department(), state="published")
    for format in FORMATS:
        for route, subject in (("schedule_download", schedule), ("term_download", plan.term)):
            response = get(viewer, route, subject, format)
            assert response["Content-Disposition"].startswith("attachment")
            assert b"PHYS" not in response.content
    assert b"PHYS" in get(client_for("admin"), "term_download", plan.term, "csv").content
    assert "1 of 1 has published" in get(viewer, "term_export", plan.term).text
    assert get(viewer, "schedule_download", schedule, "pdf").status_code == 404
    assert "no professor called" in said(get(viewer, "schedule_download", schedule, "ics", professor="Zed"))


def test_users_text_stays_text(client_for):
    name = '<b x="1">&O\'Neil/#?'
    given = replace(section("MATH 1"), given=replace(at("", MORNING), professors=(name,)))
    plan = make_plan(problem([professor(name, 4, "lnh")], [replace(course("MATH 1"), title=name)], [given]))
    schedule, admin = make_schedule(plan), client_for("admin")
    Schedule.objects.update(name=name)
    for route, query in (*OPEN_PAGES, *STAFF_PAGES, ("schedule_person", {"name": name})):
        page = get(admin, route, schedule, **query).text
        assert "<b x=" not in page
        assert "&lt;b x=" in page
