"""From an upload to its confirmation."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import pytest
from django.db import connection
from django.utils import timezone

import termfiles
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.imports import change_choices, confirm_upload, confirming, preview_upload, start_upload
from scheduler.domain.problems import read_records
from scheduler.domain.schedules import past_schedules
from scheduler.models import Department, LogEntry, Plan, Schedule, Term, Upload, UploadedFile
from termfiles.tables import MAX_BYTES
from tests.imports import HEADER, ROWS, export, import_files, preview_files
from tests.web import make_plan, make_user

EARLIER = "Spring 2026,MATH,220,001,3,Emmy Noether,12,TR,9:00am,10:15am,Hall 2,2026-01-12,2026-05-01"


def test_a_preview_saves_nothing(admin):
    _, preview = preview_files(admin, export())
    assert (preview.department.name, preview.target.plan.term.name) == ("MATH and STAT", "Fall 2026")
    assert not any(model.objects.exists() for model in (Department, Term, Plan, Schedule, LogEntry))


def test_confirming_twice_imports_once_and_drops_the_files(admin):
    upload, preview = preview_files(admin, export())
    first, second = (confirm_upload(admin, upload, preview.token) for _ in range(2))
    assert (first.imported_into, first.outcome) == (second.imported_into, second.outcome)
    assert (Schedule.objects.count(), LogEntry.objects.filter(action="imported").count()) == (1, 1)
    assert not UploadedFile.objects.exists()
    with pytest.raises(Refused, match="already"):
        change_choices(second, subjects=["MATH"])


def test_two_confirmations_at_once_import_once(transactional_db):
    admin = make_user("admin")
    upload, preview = preview_files(admin, export())

    def confirm(_):
        try:
            return confirm_upload(admin, upload, preview.token).imported_into_id
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as threads:
        plans = set(threads.map(confirm, range(2)))
    assert (plans, Schedule.objects.count()) == ({Plan.objects.get().pk}, 1)


def test_a_change_since_the_preview_is_not_overwritten_unseen(admin):
    plan = import_files(admin, export()).imported_into
    upload, preview = preview_files(admin, export(ROWS[1:]), plan)
    plan.sections.filter(course__name="MATH 230").update(meetings="TR 08:00-09:15")
    with pytest.raises(Stale):
        confirm_upload(admin, upload, preview.token)
    assert plan.sections.count() == 5


def test_a_failure_part_way_leaves_nothing(admin, monkeypatch):
    def fail(*_):
        raise Refused("No.")

    monkeypatch.setattr(confirming, "_remember", fail)
    upload, _ = preview_files(admin, export((EARLIER, *ROWS)))
    with pytest.raises(Refused):
        confirm_upload(admin, upload)
    assert not any(model.objects.exists() for model in (Department, Term, Plan, Schedule, LogEntry))
    assert preview_upload(admin, upload).does_something


def test_other_terms_become_history_under_names_that_are_remembered(admin):
    files = export((EARLIER, *ROWS), code=("Fall 2026", "202680"))
    plan = import_files(admin, files, term_names={"202680": "Autumn 2026"}).imported_into
    assert (str(plan.term), [str(each.plan.term) for each in past_schedules(plan)]) == ("Autumn 2026", ["Spring 2026"])
    assert import_files(admin, files).outcome == []


def test_two_terms_may_not_share_a_name(admin):
    upload, preview = preview_files(admin, export((EARLIER, *ROWS)), term_names={"Spring 2026": "fall 2026"})
    assert "both named" in preview.errors[0]
    with pytest.raises(Invalid):
        confirm_upload(admin, upload)


def test_stored_terms_feed_the_proposals(admin):
    earlier = import_files(admin, export([EARLIER])).imported_into
    plan = import_files(admin, export(), earlier).imported_into
    assert (str(plan.term), plan.department) == ("Fall 2026", earlier.department)
    assert read_records(plan).course["MATH 220"].professors == ("Ada Byron", "Emmy Noether")
    assert import_files(admin, export([EARLIER]), earlier).outcome == []


def test_terms_without_dates_are_in_the_order_of_their_names(admin):
    def undated(*rows):
        return export([row.rsplit(",", 2)[0] for row in rows], HEADER.rsplit(",", 2)[0])

    plan = import_files(admin, undated(*ROWS)).imported_into
    earlier = import_files(admin, undated(EARLIER), plan).imported_into
    assert ([each.plan for each in past_schedules(plan)], past_schedules(earlier)) == ([earlier], [])
    assert read_records(earlier).course["MATH 220"].professors == ("Emmy Noether",)


def test_a_corrected_column_is_remembered_for_the_department_alone(admin):
    files = export(header=HEADER.replace("Room", "Venue code"))
    upload, preview = preview_files(admin, files)
    change_choices(upload, columns={preview.reading.layouts[0].signature: {10: "title"}})
    plan = confirm_upload(admin, upload).imported_into
    ours, theirs = (preview_files(admin, files, each)[1] for each in (plan, make_plan(department="Other")))
    assert (ours.reading.layouts[0].columns[10].role, ours.does_something) == ("title", False)
    assert theirs.reading.layouts[0].columns[10].role != "title"


@pytest.mark.parametrize(("shared", "first_day"), [(False, 24), (True, 20)])
def test_staff_correct_the_dates_only_of_a_term_that_is_theirs_alone(db, shared, first_day):
    plan = make_plan(term="Fall 2026", starts_on=date(2026, 8, 20), ends_on=date(2026, 12, 1))
    if shared:
        make_plan(department="Other", term="Fall 2026")
    import_files(make_user("staff", plan), export(), plan)
    assert Term.objects.get().starts_on.day == first_day


def test_an_edited_workbook_takes_the_place_of_the_records(admin):
    plan = import_files(admin, export()).imported_into
    files = termfiles.term_csvs(read_records(plan))
    files["professors.csv"] = files["professors.csv"].replace(b"9,highest", b"12,normal")
    import_files(admin, files, plan)
    ada = plan.professors.get(name="Ada Byron")
    assert (ada.credit_target, ada.morning, ada.levels_suggested, ada.campus_id) == (12, "normal", False, "11")
    assert ["Ada Byron: target", "9", "12"] in LogEntry.objects.first().changes


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "Choose a file"),
        ({"big.csv": b"x" * (MAX_BYTES + 1)}, "limit of 50 MB"),
        ({"long.csv": b"a,b\n" * 100_002}, "100,000 rows"),
        ({"empty.csv": b""}, "empty.csv"),
        ({"scan.pdf": b"%PDF-1.7"}, "scan.pdf is not a CSV"),
        ({"professors.csv": b"professor,credit_target\nAda,9"}, "lacks courses.csv"),
    ],
)
def test_unusable_files_are_refused_and_not_kept(admin, files, message):
    with pytest.raises(Invalid, match=message):
        start_upload(admin, files)
    assert not Upload.objects.exists()


@pytest.mark.parametrize("choices", [{"columns": {"x": {0: "nonsense"}}}, {"time_zone": "Mars"}, {"colour": "red"}])
def test_bad_choices_are_refused(admin, choices):
    with pytest.raises(Invalid):
        change_choices(start_upload(admin, export()), **choices)


def test_old_uploads_are_cleared_away(admin):
    old = start_upload(admin, export())
    Upload.objects.update(created_at=timezone.now() - timedelta(days=2))
    new = start_upload(admin, export())
    assert [each.upload for each in UploadedFile.objects.all()] == [new]
    with pytest.raises(Refused, match="cleared away"):
        confirm_upload(admin, old)
