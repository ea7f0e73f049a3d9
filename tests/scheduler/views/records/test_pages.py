import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.domain.problems import read_records
from scheduler.models import Department, Plan, Term
from scheduler.views.records.links import record_links
from scheduler.views.records.record_types import RECORD_TYPES
from solver.problem import Record
from tests.pages import form_values, said, send
from tests.web import make_plan

each_kind = pytest.mark.parametrize("kind", RECORD_TYPES, ids=lambda kind: kind.name)


@pytest.fixture
def staff(client_for, plan):
    return client_for("staff", plan)


def url(name, record):
    return reverse(name, args=[record.pk])


def listed(client, plan, route, **query):
    return [str(row) for row in client.get(url(route, plan), query).context["page"]]


@each_kind
def test_opening_and_saving_any_record_changes_nothing(client_for, full_plan, kind):
    client, before = client_for("staff", full_plan), read_records(full_plan)
    for record in kind.model.objects.all():
        assert send(client, url(f"{kind.name}_edit", record)).status_code == 302
    assert read_records(full_plan) == before
    assert not full_plan.log.exists()


@each_kind
def test_every_column_sorts_both_ways_in_a_fixed_number_of_queries(client_for, full_plan, kind):
    client = client_for("staff", full_plan)
    for sort in (sign + column.key for column in kind.columns for sign in ("", "-")):
        with CaptureQueriesContext(connection) as queries:
            assert listed(client, full_plan, kind.list_route, sort=sort)
        assert len(queries) <= 9


def test_lists_are_searched_sorted_and_paged(staff, plan):
    assert [len(listed(staff, plan, "sections", page=page)) for page in (1, 2)] == [50, 35]
    section = plan.sections.last()
    assert str(section) in listed(staff, plan, "sections", q=f"{section.professors.get()} {section}".lower())
    assert listed(staff, plan, "slots", q="mwf 10:10-11") == ["MWF 10:10-11:00"]
    assert listed(staff, plan, "courses", q="%\0") == []
    most = plan.professors.order_by("-credit_target", "name").first()
    assert listed(staff, plan, "professors", sort="-target")[0] == most.name


def test_a_course_is_added_with_its_sections_and_then_another(staff, plan):
    response = send(staff, url("course_new", plan), name="NEW 1", credits="1.5", section_count=3, another="")
    assert response.url == url("course_new", plan)
    assert [each.label for each in plan.sections.filter(course__name="NEW 1")] == ["1", "2", "3"]


def test_a_team_is_added_with_shares_and_no_meeting_time(staff, plan):
    first, second = plan.professors.all()[:2]
    values = {"team": [first.pk, second.pk], f"share-{first.pk}": "75%", f"share-{second.pk}": "20"}
    failed = send(staff, url("section_new", plan), course=plan.courses.first().pk, label="T", untimed="on", **values)
    assert "add up to 95%" in failed.text
    send(staff, failed, **{f"share-{second.pk}": "25"})
    added = read_records(plan).sections[-1]
    assert (added.label, added.shares, str(added.given.meetings)) == ("T", (75, 25), "none")


def test_a_slot_is_typed_as_people_write_it_and_gets_its_credits(staff, plan):
    suggestion = staff.get(url("slot_suggestion", plan), {"meetings": "TuTh 7-8:15pm"}).json()
    assert suggestion == {"reading": "TR 7:00–8:15 pm: evening, 150 minutes a week.", "credits": "3"}
    send(staff, url("slot_new", plan), meetings="TuTh 7-8:15pm")
    assert plan.slots.get(meetings="TR 19:00-20:15").credits == 3
    assert "There is already a time slot" in send(staff, url("slot_new", plan), meetings="TuTh 7-8:15pm").text


def test_a_failed_form_keeps_what_was_typed_as_text(staff, plan):
    failed = send(staff, url("course_new", plan), name="<b>X</b>", credits="-1", time_slots=["Tu lunch"])
    kept = form_values(failed)
    assert (kept["name"], kept["credits"], kept["time_slots"]) == (["<b>X</b>"], ["-1"], ["Tu lunch"])
    assert "<b>" not in failed.text
    assert set(failed.context["form"].errors) == {"credits", "time_slots"}


def test_the_second_editor_sees_the_firsts_change_and_keeps_their_own(staff, plan):
    course = plan.courses.first()
    first, second = (staff.get(url("course_edit", course)) for _ in range(2))
    send(staff, first, title="Theirs", department="Theirs")
    warned = send(staff, second, credits="5", department="Mine", professors=[])
    assert "Title: from “nothing” to “Theirs”" in warned.text
    assert plan.courses.first().credits == course.credits
    send(staff, warned)
    course.refresh_from_db()
    assert (course.title, course.credits, course.department, course.professors.count()) == ("Theirs", 5, "Mine", 0)


def test_saving_returns_to_the_list_as_it_was_and_never_to_another_site(staff, plan):
    address = url("course_edit", plan.courses.first())
    assert send(staff, f"{address}?next=/plans/1/courses/%3Fq%3Dx").url == "/plans/1/courses/?q=x"
    assert send(staff, f"{address}?next=//elsewhere.invalid/").url == url("courses", plan)


def test_a_delete_says_what_depends_on_it_first(staff, plan):
    section = plan.sections.first()
    page = staff.get(url("course_delete", section.course))
    assert str(section) in page.text
    assert [send(staff, page).status_code for _ in range(2)] == [302, 404]
    assert not plan.sections.filter(pk=section.pk).exists()


def posted_row(record, seen, **typed):
    return {f"{record.pk}-{name}": text for name, text in (seen | typed | {"seen": json.dumps(seen)}).items()}


def test_rows_posted_as_a_form_are_saved_apart_from_those_that_need_another_look(staff, plan):
    plan.professors.update(credit_target=9, morning="", afternoon="", evening="")
    good, bad, stale, untouched, gone = people = plan.professors.all()[:5]
    seen = {"credit_target": "9", "release_credits": "0", "adjunct": "no", "morning": ""}
    form = {"row": [each.pk for each in people]} | posted_row(untouched, seen) | posted_row(gone, seen, morning="least")
    form |= posted_row(good, seen, credit_target="20", adjunct="on") | posted_row(bad, seen, release_credits="99")
    form |= posted_row(stale, seen, credit_target="5")
    plan.professors.filter(pk__in=[stale.pk, untouched.pk]).update(credit_target=1)
    plan.professors.filter(pk=gone.pk).delete()
    again = staff.post(url("professor_table", plan), form)
    assert [row["id"] for row in again.context["data"]["typed"]] == [bad.pk, stale.pk]
    assert "Changed 1 professor" in again.text
    mended = {"row": [bad.pk]} | posted_row(bad, seen, release_credits="1")
    assert staff.post(url("professor_table", plan), mended).status_code == 302
    good, bad, stale, untouched = plan.professors.all()[:4]
    assert (good.credit_target, good.adjunct, bad.release_credits) == (20, True, 1)
    assert (stale.credit_target, untouched.credit_target, untouched.adjunct) == (1, 1, False)


def test_suggested_levels_are_marked_until_confirmed(staff, plan):
    first, second = plan.courses.all()[:2]
    plan.courses.filter(pk__in=[first.pk, second.pk]).update(levels_suggested=True)
    assert staff.get(url("courses", plan)).text.count("Levels suggested") == 2
    staff.post(url("course_table", plan), {"row": first.pk} | posted_row(first, {"credits": "3"}, confirm_levels="on"))
    send(staff, url("course_edit", second), confirm_levels="on")
    assert "Levels suggested" not in staff.get(url("courses", plan)).text


def test_a_group_is_kept_apart_in_one_step(staff, plan):
    plan.courses.model.incompatible.through.objects.all().delete()
    keys = list(plan.courses.values_list("pk", flat=True)[:4])
    assert "6 new pairs" in said(send(staff, url("incompatible_group", plan), courses=keys))
    assert "Choose from 2" in send(staff, url("incompatible_group", plan), courses=keys[:1]).text


def test_settings_and_weights_reach_the_solver(staff, plan):
    assert "whole number" in send(staff, url("plan_settings", plan), weights_S6="1.5").text
    send(staff, url("plan_settings", plan), weights_S6=0, tolerance=2, evening_starts="18:00", allow_staff="on")
    settings = read_records(Plan.objects.get()).settings
    assert (settings.weights, settings.tolerance, settings.evening_starts) == ({"S6": 0}, 2, 18 * 60)


def test_an_admin_on_a_fresh_install_names_the_term_and_the_department(db, client_for):
    admin = client_for("admin")
    failed = send(
        admin, "/plans/new/", term_name="Fall", department_name="Art", starts_on="2027-09-01", ends_on="2027-01-01"
    )
    assert list(failed.context["form"].errors) == ["ends_on"]
    assert send(admin, failed, ends_on="2027-12-10").url == url("plan", Plan.objects.get())
    assert "already has Fall" in send(admin, "/plans/new/", term=Term.objects.get().pk).text
    taken = send(admin, "/plans/new/", term_name="Spring", department="", department_name="art")
    assert list(taken.context["form"].errors) == ["department_name"]
    assert (Term.objects.count(), Department.objects.count()) == (1, 1)


def test_staff_start_terms_only_for_their_own_department(staff):
    other = make_plan(department="Physics").department
    for department in (other.pk, ""):
        failed = send(staff, "/plans/new/", term_name="Fall", department=department, department_name="Mine")
        assert "department" in failed.context["form"].errors


def test_a_terms_dates_are_staffs_to_change_until_another_department_shares_it(staff, plan):
    send(staff, url("term_edit", plan.term), starts_on="2027-01-11", time_zone="Europe/Paris")
    send(staff, url("holiday_new", plan.term), name="Easter", starts_on="2027-03-29")
    term = Term.objects.get()
    assert (term.time_zone, str(term.holidays.get().ends_on)) == ("Europe/Paris", "2027-03-29")
    make_plan(department="Physics")
    assert staff.get(url("term_edit", term)).status_code == 403
    assert staff.post(url("holiday_delete", term.holidays.get())).status_code == 403


def test_rolling_forward_ends_on_its_report(staff, plan):
    report = staff.get(send(staff, url("roll_forward", plan), term_name="Fall 2027").url)
    assert "<dt>Sections</dt><dd>85</dd>" in report.text
    assert "nothing was changed" in said(send(staff, url("roll_forward", plan), term=report.context["plan"].term_id))


def test_solver_records_link_to_their_pages(plan, django_assert_num_queries):
    section, slot = plan.sections.first(), plan.slots.first()
    wanted = {
        Record("section", str(section)): url("section_edit", section),
        Record("slot", slot.meetings): url("slot_edit", slot),
        Record("setting", "tolerance"): url("plan_settings", plan),
    }
    with django_assert_num_queries(3):
        assert record_links(plan, [*wanted, Record("professor", "Nobody")]) == wanted


def test_a_joined_rooms_form_leaves_the_campuss_facts_alone(staff, plan):
    facts = {"name": "Hall", "seats": 90, "features": ["stage"]}
    room = plan.rooms.create(**facts, joined_to=plan.term.campus_rooms.create(**facts))
    assert "registrar admin changes it" in staff.get(url("room_edit", room)).text
    assert staff.post(url("room_edit", room), {"seen": form_values(staff.get(url("room_edit", room)))["seen"]}).url
    assert plan.rooms.values(*facts).get() == facts
