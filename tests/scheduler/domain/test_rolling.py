from dataclasses import replace
from datetime import date

import pytest

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.rolling import roll_forward
from scheduler.domain.rolling.dates import shift_dates
from scheduler.domain.schedules import past_schedules
from scheduler.models import Schedule, Term
from solver import Dates, Room, SectionKey
from solver.faults import find_faults
from tests.builders import at, course, problem, professor, section
from tests.web import make_plan, make_schedule, make_user

EARLY, LATE = "MWF 09:00-09:50", "MWF 14:00-14:50"
SPRING = {"starts_on": date(2027, 1, 11), "ends_on": date(2027, 4, 30)}
FALL = {"starts_on": date(2027, 8, 25), "ends_on": date(2027, 12, 10)}


@pytest.fixture
def admin(db):
    return make_user("admin")


@pytest.fixture
def source(db):
    half = Dates(date(2027, 1, 11), date(2027, 3, 5))
    sections = [section("A", "Ada", EARLY, pinned="time"), section("B", "Bo", LATE, dates=half), section("C", "Ada Bo")]
    courses = [course("A", "Ada Bo", incompatible=("B",)), course("B", "Bo"), course("C")]
    rooms = [Room("Hall", 30)]
    return make_plan(problem([professor("Ada"), professor("Bo")], courses, sections, rooms=rooms), **SPRING)


def roll(admin, source, **options):
    term = Term.objects.filter(name="Fall 2027").first() or Term(name="Fall 2027", **FALL)
    return roll_forward(admin, source, term, **options)[0]


def test_every_feature_is_copied(admin, full_plan):
    assert read_records(roll(admin, full_plan).plan) == read_records(full_plan)


def test_those_who_left_and_retired_slots_are_skipped_with_the_reason(admin, source):
    source.professors.filter(name="Bo").update(active=False)
    source.slots.filter(meetings=EARLY).update(active=False)
    report = roll(admin, source)
    copied = build_problem(report.plan)
    assert list(copied.given.values()) == [at("Ada"), at("", LATE), at("Ada")]
    assert [sorted(each.pinned) for each in copied.sections] == [[], [], ["professor"]]
    assert find_faults(copied) == []
    assert [what for _, what in report.skipped] == [
        "Bo",
        f"{EARLY} (3 credits)",
        f"A/1 ({EARLY})",
        "B/1 (Bo)",
        "C/1 (Bo)",
    ]
    assert ["Everyone who could teach these courses has left", "B"] in report.notes
    assert (report.copied["professors"], report.copied["time slots"], report.copied["sections"]) == (1, 1, 3)


def test_sections_start_as_published_apart_from_their_pins(admin, source):
    placements = dict(build_problem(source).given) | {SectionKey("A", "1"): at("Bo", LATE, "Hall")}
    published = make_schedule(source, placements, Schedule.State.PUBLISHED)
    plan = roll(admin, source).plan
    assert read_records(plan).sections[0].given == at("Bo", EARLY, "Hall")
    assert past_schedules(plan) == [published]


def test_an_undated_import_is_still_last_terms_schedule(admin, source):
    Term.objects.update(starts_on=None, ends_on=None)
    source.refresh_from_db()
    imported = make_schedule(source, state=Schedule.State.IMPORTED)
    report = roll(admin, source)
    assert past_schedules(report.plan) == [imported]
    assert any(text.startswith("Part-term dates are unchanged") and what == "B/1" for text, what in report.notes)


def test_pins_can_be_left_behind(admin, source):
    assert not roll(admin, source, keep_pins=False).plan.sections.filter(pin_time=True).exists()


def test_rolling_again_changes_nothing(admin, source):
    report = roll(admin, source)
    report.plan.courses.filter(name="B").delete()
    before = read_records(report.plan)
    assert roll_forward(admin, source, report.plan.term) == (report, False)
    assert read_records(report.plan) == before


def test_what_the_new_term_already_has_is_left_as_it_is(admin, source):
    begun = problem([professor("Ada", 9)], [course("A")], [section("A")], tolerance=2)
    target = make_plan(begun, term="Fall 2027", **FALL)
    report = roll(admin, source)
    merged = read_records(target)
    assert (merged.professors[0], merged.sections[0]) == (begun.professors[0], begun.sections[0])
    assert merged.courses[0] == replace(begun.courses[0], professors=("Bo",), incompatible=("B",))
    assert [what for _, what in report.skipped] == ["Settings and weights", "Ada", "A", "A/1"]


def test_a_link_between_departments_returns_when_both_have_rolled(admin, source):
    physics = make_plan(problem([], [course("P")], []), "Physics")
    source.courses.get(name="C").incompatible.add(physics.courses.get())
    report = roll(admin, source)
    assert report.skipped[0][1] == "C and P (Physics)"
    assert roll(admin, physics).plan.courses.get().incompatible.get() == report.plan.courses.get(name="C")


def test_a_term_is_not_rolled_into_itself_or_from_nothing(admin, source):
    with pytest.raises(Invalid):
        roll_forward(admin, source, source.term)
    with pytest.raises(Refused, match="to copy yet"):
        roll(admin, make_plan(department="Empty"))
    assert Term.objects.count() == 1


@pytest.mark.parametrize(
    ("dates", "shifted"),
    [
        ((date(2027, 1, 11), date(2027, 3, 5)), (date(2027, 8, 25), date(2027, 10, 15))),
        ((date(2027, 3, 8), date(2027, 4, 30)), (date(2027, 10, 18), date(2027, 12, 10))),
        ((date.min, date.max), (date(2027, 8, 25), date(2027, 12, 10))),
        ((None, date(2027, 3, 5)), (None, date(2027, 10, 15))),
        ((date(2027, 5, 10), date(2027, 5, 20)), None),
    ],
)
def test_part_term_dates_keep_their_weeks_and_weekdays(dates, shifted):
    assert shift_dates(dates, Term(**SPRING), Term(**FALL)) == shifted


def test_a_term_with_more_than_a_thousand_professors_rolls_forward(db):
    names = [f"P{number}" for number in range(1100)]
    sections = [section("A", name, label=name) for name in names]
    plan = make_plan(problem(map(professor, names), [course("A")], sections))
    report, _ = roll_forward(make_user("admin"), plan, Term(name="Fall 2027"))
    assert build_problem(report.plan).given == build_problem(plan).given
