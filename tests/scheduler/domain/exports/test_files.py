import csv
import io
from dataclasses import replace

import pytest

import termfiles
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.exports import export_schedule, export_term, published_in
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Schedule
from tests.builders import at
from tests.calendars import summaries
from tests.schedules import EVENING, LOGIC, MORNING, NOON, other_department, small_plan, small_problem
from tests.web import make_plan, make_schedule

pytestmark = pytest.mark.django_db
GIVEN = small_problem().given


def rows(export):
    return list(csv.DictReader(io.StringIO(export.data.decode("utf-8-sig"))))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_our_own_form_reads_back_unchanged(full_plan, format):
    schedule = make_schedule(full_plan)
    export = export_schedule(schedule, format)
    assert termfiles.parse_schedule(export.data, export.name, problem_of(schedule)) == placements_of(schedule)


@pytest.mark.parametrize("format", ["csv", "registrar"])
def test_the_public_form_has_no_loads_shares_or_pins(full_plan, format):
    schedule = make_schedule(full_plan)
    assert any(row["load"] for row in rows(export_schedule(schedule, format)))
    public = export_schedule(schedule, format, public=True)
    assert not any(row["load"] or row.get("pinned") for row in rows(public))
    assert b"%" not in public.data


def test_changes_against_the_previous_version_the_start_or_any_schedule():
    plan = small_plan()
    first = make_schedule(plan, state="published")
    second = make_schedule(plan, {**GIVEN, LOGIC: at("Ann", NOON)}, state="published")
    for against in ("previous", "start", first):
        (row,) = rows(export_schedule(second, "changes", against=against))
        assert list(row.values())[:11] == ["changed", "MATH 2", "01", "Ann", NOON, "", "Ann", EVENING, "", "", "time"]
    assert [row["change"] for row in rows(export_schedule(first, "changes"))] == ["added"] * 3
    with pytest.raises(Refused, match="isn't published"):
        export_schedule(second, "changes", against="start", public=True)


def test_a_term_has_each_departments_version_in_force():
    plan = small_plan()
    with pytest.raises(Refused, match="Nothing has been published"):
        export_term(plan.term, published_in(plan.term, Schedule.objects.all()), "csv")
    for each in (plan, plan, other_department()):
        make_schedule(each, state="published")
    make_schedule(other_department("Unpublished"))
    schedules = published_in(plan.term, Schedule.objects.all())
    for format in ("csv", "registrar"):
        found = [row["department"] for row in rows(export_term(plan.term, schedules, format))]
        assert found == ["Mathematics"] * 3 + ["Physics"]
    assert summaries(export_term(plan.term, schedules, "ics").data) == {
        "MATH 1/01",
        "MATH 2/01",
        "STAT 1/01",
        "PHYS 1/1",
    }


def test_an_invalid_schedule_says_so_in_its_file_name():
    schedule = make_schedule(small_plan(), {**GIVEN, LOGIC: at("Ann", MORNING)})
    assert export_schedule(schedule, "csv").name == "mathematics-spring-2027-a-schedule-not-valid.csv"


def test_users_text_stays_text_in_cells_and_names():
    given = small_problem()
    given = replace(given, courses=tuple(replace(each, title="=1+1") for each in given.courses))
    export = export_schedule(make_schedule(make_plan(given, department='../"Génie"\r\n; 数学')), "registrar")
    assert export.name == "génie-数学-spring-2027-a-schedule-registrar.csv"
    assert {row["title"] for row in rows(export)} == {"'=1+1"}


def test_refusals_say_what_to_do():
    schedule = make_schedule(small_plan(starts_on=None))
    with pytest.raises(Refused, match="first and last day of classes"):
        export_schedule(schedule, "ics")
    with pytest.raises(Invalid, match="no professor called Zed"):
        export_schedule(schedule, "ics", professor="Zed")
    with pytest.raises(Invalid, match="csv, registrar"):
        export_schedule(schedule, "pdf")
