"""What is imported solves as it is, and importing it again, or importing what we export, changes nothing."""

from dataclasses import replace
from datetime import date

import pytest

import solver
import termfiles
from scheduler.domain.exports.files import export_schedule
from scheduler.domain.imports import UploadKind
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.schedules import placements_of
from scheduler.models import LogEntry, Schedule
from solver.faults import find_faults
from tests.imports import EXPORTS, import_files, layout, preview_files
from tests.web import DEMO, make_plan, make_schedule

DEMOS = ["math-cs-department", "sciences-department"]


@pytest.fixture(params=DEMOS)
def demo(request, db):
    return make_plan(termfiles.read_term(DEMO / request.param), starts_on=date(2027, 1, 11), ends_on=date(2027, 4, 30))


def exported(schedule, format):
    export = export_schedule(schedule, format)
    return {export.name: export.data}


@pytest.mark.parametrize("name", EXPORTS)
def test_a_layout_is_valid_as_it_is_and_a_repeat_changes_nothing(admin, name):
    upload = import_files(admin, layout(name), term_names={"": "Spring 2027"})
    plan = upload.imported_into
    problem, entries = build_problem(plan), LogEntry.objects.count()
    assert (len(problem.sections), find_faults(problem)) == (12, [])
    assert solver.score(problem, placements_of(upload.schedule)).valid
    again = import_files(admin, layout(name), term_names={"": "Spring 2027"})
    assert (again.imported_into, again.outcome, again.schedule) == (plan, [], None)
    assert (build_problem(plan), Schedule.objects.count(), LogEntry.objects.count()) == (problem, 1, entries)


@pytest.mark.parametrize("pack", [termfiles.term_workbook, termfiles.term_zip])
def test_the_terms_own_tables_change_nothing(admin, demo, pack):
    _, preview = preview_files(admin, {"term": pack(read_records(demo))}, demo)
    assert (preview.kind, preview.errors, preview.does_something) == (UploadKind.TERM, [], False)


@pytest.mark.parametrize("format", ["csv", "xlsx", "registrar"])
def test_an_export_of_the_terms_own_start_changes_nothing(admin, demo, format):
    _, preview = preview_files(admin, exported(make_schedule(demo), format), demo)
    assert (preview.errors, preview.target.changes, preview.does_something) == ([], [], False)


@pytest.mark.parametrize("format", ["csv", "xlsx", "registrar"])
def test_an_export_of_a_result_comes_back_as_that_schedule(admin, demo, format):
    before = read_records(demo)
    result = solver.solve(before, solver.Options(time_limit=1))
    files = exported(make_schedule(demo, result.schedule), format)
    upload = import_files(admin, files, demo)
    assert placements_of(upload.schedule) == result.schedule
    assert upload.schedule.valid
    after = read_records(demo)
    assert replace(after, sections=()) == replace(before, sections=())
    assert import_files(admin, files, demo).outcome == []


@pytest.mark.parametrize("name", DEMOS)
def test_a_folders_files_become_the_term(admin, name):
    files = {path.name: path.read_bytes() for path in (DEMO / name).glob("*.csv")}
    plan = import_files(admin, files, term_names={"": "Fall 2027"}).imported_into
    assert read_records(plan) == read_records(make_plan(termfiles.read_term(DEMO / name), "Other"))


def test_a_schedule_starts_a_term_that_has_no_sections_and_then_changes_nothing(admin, plan):
    files, empty = exported(make_schedule(plan), "csv"), make_plan(department="Other")
    import_files(admin, files, empty)
    assert read_records(empty).given == read_records(plan).given
    assert import_files(admin, files, empty).outcome == []
