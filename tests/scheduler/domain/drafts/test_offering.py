import csv
import io
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from scheduler.domain import drafts
from scheduler.domain.differences import differences_between
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.exports import export_term, published_in
from scheduler.domain.publishing import check_schedule, publish_schedule
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.domain.timetable.listing import timetable_of
from scheduler.domain.timetable.searching import Search, search_calendar
from scheduler.models import Schedule, Transition
from solver import Meetings, Placement, SectionKey
from tests.campuses import published_campus
from tests.imports import import_campus
from tests.web import make_user

ATOMS, LAB, BONDS = SectionKey("CHEM 110", "01"), SectionKey("CHEM 110 lab", "01"), SectionKey("CHEM 200", "01")
RELEASED = "change course section professor meetings room previous_professor previous_meetings previous_room department"


@pytest.fixture
def admin(db):
    return make_user("admin")


def publish(admin, draft):
    draft = Schedule.objects.get(pk=draft.pk)
    return publish_schedule(admin, draft, reasons={each.key: "So be it" for each in check_schedule(draft).exceptions})


@pytest.fixture
def version(admin):
    return publish(admin, drafts.open_draft(admin, import_campus(admin)["Chemistry"].schedules.first()))


def changes(term, since="", **options):
    export = export_term(term, published_in(term, Schedule.objects.all()), "changes", since=since, **options)
    return list(csv.DictReader(io.StringIO(export.data.decode("utf-8-sig"))))


def test_cancelling_takes_the_parts_and_reaches_the_timetable_once_published(admin, version):
    term = version.plan.term
    draft = drafts.cancel_sections(admin, drafts.open_draft(admin, version), [ATOMS])
    assert drafts.find_updates(draft) == []
    assert b"CHEM 110" in search_calendar(term, timetable_of(term), Search()).data
    second = publish(admin, draft)
    assert {e.key: e.what for e in differences_between(version, second)} == dict.fromkeys((ATOMS, LAB), ("cancelled",))
    assert b"CHEM 110" not in search_calendar(term, timetable_of(term), Search()).data
    rows = changes(term)
    assert list(rows[0])[:12] == [*RELEASED.split(), "crn", "what_changed"]
    assert {(row["change"], row["crn"], row["what_changed"]) for row in rows} == {("removed", "301", "cancelled")}


def test_a_reinstated_section_goes_back_to_where_it_was_last_published(admin, version):
    moved = Placement(("Rosa Finch",), Meetings.parse("TR 09:00-10:15"), "Main Hall")
    second = publish(admin, drafts.move_sections(admin, drafts.open_draft(admin, version), {BONDS: moved}))
    third = publish(admin, drafts.cancel_sections(admin, drafts.open_draft(admin, second), [BONDS]))
    draft = drafts.reinstate_section(admin, drafts.open_draft(admin, third), BONDS)
    assert [(each.what, each.after) for each in differences_between(third, draft)] == [(("reinstated",), moved)]


def test_an_added_section_has_its_lab_and_is_placed(admin, version):
    key = drafts.add_section(admin, draft := drafts.open_draft(admin, version), "CHEM 110", crn="309")
    second = publish(admin, draft)
    added = differences_between(version, second)
    assert [(str(each.key), each.what) for each in added] == [
        (f"{c}/02", ("added",)) for c in ("CHEM 110", "CHEM 110 lab")
    ]
    assert all(each.after.professors and each.after.meetings for each in added)
    assert problem_of(second).section[key].enrollment == 22
    assert {row["crn"] for row in changes(version.plan.term)} == {"309"}


def test_undo_and_redo_take_the_records_with_them(admin, version):
    plan, draft = version.plan, drafts.cancel_sections(admin, drafts.open_draft(admin, version), [ATOMS])
    drafts.add_section(admin, draft, "CHEM 200")
    draft = Schedule.objects.get(pk=draft.pk)
    ahead = placements_of(draft)
    draft = drafts.undo_step(admin, drafts.undo_step(admin, draft))
    assert (placements_of(draft), drafts.find_updates(draft)) == (placements_of(version), [])
    assert [str(each) for each in plan.sections.filter(cancelled=True)] == ["CHEM 200/02"]
    draft = drafts.redo_step(admin, drafts.redo_step(admin, draft))
    assert (placements_of(draft), drafts.find_updates(draft)) == (ahead, [])


def test_what_is_refused_changes_nothing(admin, version):
    first = drafts.open_draft(admin, version)
    drafts.add_section(admin, first, "CHEM 200")
    for draft in (first, drafts.open_draft(admin, version)):  # a stale page, and a second click on the version
        with pytest.raises(Stale):
            drafts.add_section(admin, draft, "CHEM 200")
    draft = drafts.cancel_sections(admin, draft, [ATOMS])
    with pytest.raises(Refused, match="already cancelled"):
        drafts.cancel_sections(admin, draft, [ATOMS])
    with pytest.raises(Refused, match="Reinstate that first"):
        drafts.reinstate_section(admin, draft, LAB)
    with pytest.raises(Invalid, match="no course"):
        drafts.add_section(admin, draft, "CHEM 999")
    with pytest.raises(Refused, match="Open it as a draft"):
        drafts.cancel_sections(admin, version, [BONDS])
    assert (version.plan.sections.count(), version.plan.sections.filter(cancelled=True).count()) == (4, 1)


def test_one_name_of_a_cross_listed_class_is_cancelled_through_the_api(client_for, db):
    admin = client_for("admin")
    version = published_campus(admin.user)["Mathematics"].published
    at = f"/api/v1/schedules/{drafts.open_draft(admin.user, version).pk}"

    def differences(operation, **body):
        assert admin.post(f"{at}/{operation}/", body, content_type="application/json").status_code == 200
        rows = admin.get(f"{at}/differences/?against={version.pk}").json()["results"]
        return [(row["course"], row["what_changed"]) for row in rows]

    assert differences("cancel-section", course="MATH 318", section="01") == [("MATH 318", ["cancelled"])]
    assert differences("reinstate-section", course="MATH 318", section="01") == []
    assert differences("add-section", course="STAT 200") == [("STAT 200", ["added"])]


def test_the_campus_changes_since_the_import_the_version_before_or_a_date(admin, version):
    term, today = version.plan.term, timezone.now().date()
    assert (changes(term, "imported"), changes(term, "first"), len(changes(term))) == ([], [], 3)
    second = publish(admin, drafts.cancel_sections(admin, drafts.open_draft(admin, version), [BONDS]))
    Transition.objects.update(at=timezone.now() - timedelta(10))
    publish(admin, drafts.cancel_sections(admin, drafts.open_draft(admin, second), [LAB]))
    ago = {days: str(today - timedelta(days)) for days in (20, 5, -2)}
    counts = [len(changes(term, since)) for since in ("imported", "previous", *ago.values(), "0001-01-01")]
    assert (counts, len(changes(term, "first", public=True))) == ([2, 1, 2, 1, 0, 2], 2)
    with pytest.raises(Invalid, match="a date such as"):
        changes(term, "yesterday")
    with pytest.raises(Refused, match="isn't published"):
        changes(term, "imported", public=True)


def test_a_reason_that_was_published_need_not_be_given_again(admin, version):
    clashing = replace(placements_of(version)[BONDS], meetings=placements_of(version)[ATOMS].meetings)
    second = publish(admin, drafts.move_sections(admin, drafts.open_draft(admin, version), {BONDS: clashing}))
    draft = drafts.cancel_sections(admin, drafts.open_draft(admin, second), [LAB])
    assert [each.reason for each in check_schedule(draft).exceptions if each.violation.rule == "H2"] == ["So be it"]
