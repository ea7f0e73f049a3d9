import pytest

import solver
from scheduler.domain.campus.following import count_unjoined
from scheduler.domain.campus.saving import save_campus_record
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.imports import confirm_upload, start_upload, storing
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.records import save_record
from scheduler.models import CampusRoom, Department, Person, Plan, Professor, Schedule, Section, Term
from termfiles import template_workbook, term_workbook
from termfiles.registrar.proposals.oddities import own_schedule
from tests.imports import EXPORTS, campus_export, export, import_campus, import_files, layout, preview_files
from tests.web import make_schedule


def sections(plan):
    return sorted(map(str, plan.sections.all()))


def shares(name):
    return dict(Professor.objects.filter(name=name).values_list("plan__department__name", "credit_target"))


def broken_once_all_publish(plans):
    for plan in plans:
        make_schedule(plan, own_schedule(build_problem(plan)), Schedule.State.PUBLISHED)
    problems = [build_problem(plan).with_settings(tolerance=0) for plan in plans]
    return [each for problem in problems for each in solver.score(problem, own_schedule(problem)).hard_violations]


def test_one_export_becomes_departments_with_whole_classes_and_split_loads(admin):
    plans = import_campus(admin)
    assert sections(plans["Computing"]) == ["CS 101/01", "CS 210/01", "CS 340/01"]
    assert str(plans["Mathematics"].sections.get(course__name="CS 318").cross_listed_with) == "MATH 318/01"
    assert sections(plans["Chemistry"]) == ["CHEM 110 lab/01", "CHEM 110/01", "CHEM 200/01"]
    assert (shares("Ada Byron"), shares("Emmy Marsh")) == ({"Mathematics": 6, "Computing": 3}, {"Mathematics": 9})
    owners = dict(CampusRoom.objects.values_list("name", "owner__name"))
    assert owners == {"Alder 101": "Mathematics", "Birch 7": "Computing", "Cedar Lab 2": "Chemistry", "Main Hall": None}
    assert [room.name for room in plans["Computing"].rooms.all()] == ["Birch 7", "Main Hall"]
    assert count_unjoined(Term.objects.get()) == 0
    assert [plan.schedules.get().valid for plan in plans.values()] == [True] * 3
    assert broken_once_all_publish(plans.values()) == []


@pytest.mark.parametrize("name", EXPORTS[:2])
def test_a_file_with_no_department_column_is_split_by_subject(admin, name):
    plans = import_campus(admin, layout(name), term_names={"": "Fall"})
    assert {"MATH", "STAT", "CMPSC"} <= plans.keys()
    assert broken_once_all_publish(plans.values()) == []


def test_a_course_that_two_departments_hold_gets_no_must_that_the_file_breaks(admin):
    rows = (
        "MATH 318,01,Ada,MWF 09:00-09:50,Hall 1,STAT 318/01",
        "STAT 318,01,Ada,MWF 09:00-09:50,Hall 1,MATH 318/01",
        "STAT 318,02,Ben,MWF 09:00-09:50,Hall 2,",
        "STAT 318,03,Ben,MWF 10:00-10:50,Hall 1,",
    )
    files = export(rows, "Course,Section,Instructor,Meetings,Room,Cross-listed with")
    assert broken_once_all_publish(import_campus(admin, files, term_names={"": "Fall"}).values()) == []


def test_a_department_stays_out_of_a_lab_that_is_everyones(admin):
    files = campus_export(lab=("TR 11:00-12:15,Birch 7,30", "TR 11:00-12:15,Cedar Lab 2,24"))
    rules = read_records(import_campus(admin, files)["Mathematics"]).rules
    assert [each.features for each in rules if each.kind == "avoid_rooms"] == [("lab",)]


def test_merging_and_renaming_is_remembered_and_a_repeat_changes_nothing(admin):
    import_campus(admin, departments={"Computing": "Exact Sciences", "Mathematics": "exact sciences"})
    Department.objects.filter(name="Exact Sciences").update(name="Formal Sciences")
    _, preview = preview_files(admin, campus_export(), campus=True)
    assert [each.department.name for each in preview.filings] == ["Chemistry", "Formal Sciences", "Formal Sciences"]
    assert not preview.does_something


def test_merging_later_moves_sections_without_doubling_them(admin):
    import_campus(admin)
    plans = import_campus(admin, departments={"Computing": "Mathematics"}, remove_unlisted=False)
    assert (Section.objects.count(), sections(plans["Computing"])) == (12, [])
    assert shares("Ada Byron") == {"Mathematics": 9, "Computing": 0}


def test_a_class_that_is_no_longer_cross_listed_goes_home(admin):
    import_campus(admin)
    apart = ("TR 13:00-14:15,Alder 101,40,12,MATH 318/01", "TR 15:00-16:15,Alder 101,40,12,")
    plans = import_campus(admin, campus_export(apart=apart, alone=("15,CS 318/01", "15,")))
    assert Section.objects.get(course__name="CS 318").plan == plans["Computing"]
    assert shares("Emmy Marsh") == {"Mathematics": 9, "Computing": 3}
    assert broken_once_all_publish(plans.values()) == []


def test_a_newer_export_updates_what_nobody_edited(admin):
    plans = import_campus(admin)
    hall, ada = CampusRoom.objects.get(name="Main Hall"), Person.objects.get(name="Ada Byron")
    hall.name, hall.seats, hall.owner, ada.name = "Great Hall", 95, plans["Chemistry"].department, "Ada King"
    save_campus_record(admin, hall)
    save_campus_record(admin, ada, shares={plans["Computing"].department_id: 4})
    newer = campus_export(
        hall=("Hall,90", "Hall,100"), birch=("7,30", "7,35"), moved=("MWF 10:00-10:50", "MWF 08:00-08:50")
    )
    import_campus(admin, newer)
    assert sorted(plans["Computing"].rooms.values_list("name", "seats")) == [("Birch 7", 35), ("Great Hall", 95)]
    assert dict(CampusRoom.objects.values_list("name", "seats"))["Birch 7"] == 35
    assert (CampusRoom.objects.count(), Person.objects.count(), Section.objects.count()) == (4, 4, 12)
    assert shares("Ada King") == {"Mathematics": 6, "Computing": 4}
    assert plans["Computing"].sections.get(course__name="CS 101").meetings == "MWF 08:00-08:50"
    assert count_unjoined(hall.term) == 0


def test_a_room_that_was_taken_from_a_department_stays_away(admin):
    files = campus_export(lab=("TR 11:00-12:15,Birch 7,30", "TR 11:00-12:15,Cedar Lab 2,24"))
    maths = import_campus(admin, files)["Mathematics"]
    lab = CampusRoom.objects.get(name="Cedar Lab 2")
    save_campus_record(admin, lab, take=[maths.department_id])
    import_campus(admin, files)
    assert not maths.rooms.filter(name=lab.name).exists()


def test_a_departments_own_records_that_disagree_are_left_for_the_admin(admin):
    maths = import_files(admin, campus_export(), subjects=["MATH", "STAT"], department_name="Maths").imported_into
    hall, keys = maths.rooms.get(name="Main Hall"), set(maths.rooms.values_list("pk", flat=True))
    hall.seats = 120
    save_record(admin, hall)
    assert import_campus(admin).keys() == {"Maths", "Computing", "Chemistry"}
    assert list(maths.rooms.filter(joined_to=None).values_list("name", "seats")) == [("Main Hall", 120)]
    assert keys <= set(maths.rooms.values_list("pk", flat=True))


def test_a_departments_own_files_leave_the_campuss_facts(admin):
    plan = import_campus(admin)["Computing"]
    before = read_records(plan)
    problem = solver.Problem(
        **{name: getattr(before, name) for name in ("professors", "courses", "slots", "sections")},
        rooms=(solver.Room("Birch 7", 99), before.room["Main Hall"]),
    )
    import_files(admin, {"term.xlsx": term_workbook(problem)}, plan)
    import_files(
        admin,
        campus_export(more=("Alan Reed,21,alan", "Ada Byron,11,ada"), seats=("7,30", "7,77")),
        plan,
        subjects=["CS"],
    )
    assert (plan.rooms.get(name="Birch 7").seats, shares("Ada Byron")["Computing"]) == (30, 3)


def test_a_campus_that_was_imported_as_one_department_is_split(admin):
    rows = [
        f"{code} 100,01,Ada,MWF {hour}:00-{hour}:50" for hour, code in enumerate(("AA", "BB", "CC", "DD", "EE"), 10)
    ]
    files, name = export(rows, "Course,Section,Instructor,Meetings"), {"term_names": {"": "Fall"}}
    whole = import_files(admin, files, **name).imported_into
    assert len(import_campus(admin, files, **name)) == 6
    assert (Section.objects.count(), sections(whole)) == (5, [])


def test_it_is_all_or_nothing(admin, monkeypatch):
    def refuse(*_):
        raise Refused("No.")

    monkeypatch.setattr(storing, "_store_schedule", refuse)
    with pytest.raises(Refused):
        import_campus(admin)
    assert not any(model.objects.exists() for model in (Term, Department, Plan, Person))


def test_a_preview_goes_stale_when_any_department_changes(admin):
    plans = import_campus(admin)
    upload, preview = preview_files(admin, campus_export(moved=("MWF 10:00-10:50", "MWF 08:00-08:50")), campus=True)
    plans["Chemistry"].sections.get(course__name="CHEM 200").delete()
    with pytest.raises(Stale):
        confirm_upload(admin, upload, preview.token)


def test_earlier_terms_in_the_file_become_each_departments_history(admin):
    earlier = campus_export(name=("Fall 2026", "Fall 2025"), year=("2026-", "2025-"))["export.csv"]
    import_campus(admin, campus_export() | {"earlier.csv": earlier})
    assert (Plan.objects.count(), Schedule.objects.count(), Department.objects.count()) == (6, 6, 3)


def test_a_terms_own_tables_are_no_campus(admin):
    with pytest.raises(Invalid, match="one department's own tables"):
        start_upload(admin, {"term.xlsx": template_workbook()}, campus=True)
