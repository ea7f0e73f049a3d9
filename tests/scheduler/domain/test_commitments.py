import pytest

import solver
from scheduler.domain.problems import build_problem
from scheduler.models import Schedule
from tests.builders import course, problem, professor, section
from tests.web import make_plan, make_schedule

pytestmark = pytest.mark.django_db
NINE = "MWF 09:00-09:50"


def department(name, code, teacher, *, target=3, room=None, state=None):
    rooms = [solver.Room(room, 30)] if room else []
    sections = [section(code, teacher, NINE, room=room)]
    plan = make_plan(problem([professor(teacher, target)], [course(code, teacher)], sections, rooms=rooms), name)
    if state:
        make_schedule(plan, state=state)
    return plan


def broken(plan):
    term = build_problem(plan)
    return [violation.rule for violation in solver.score(term, term.given).violations]


def test_a_shared_professor_is_busy_and_their_load_elsewhere_counts():
    department("Physics", "P", "A", state=Schedule.State.PUBLISHED)
    assert broken(department("Maths", "M", "A", target=6)) == ["H2"]


def test_a_shared_room_is_taken():
    department("Physics", "P", "A", room="Hall", state=Schedule.State.PUBLISHED)
    assert broken(department("Maths", "M", "B", room="Hall")) == ["room_clash"]


def test_only_what_is_published_is_fixed():
    department("Physics", "P", "A", state=Schedule.State.DRAFT)
    assert broken(department("Maths", "M", "A")) == []


def test_campus_ids_part_namesakes():
    department("Physics", "P", "A", state=Schedule.State.PUBLISHED).professors.update(campus_id="1")
    ours = department("Maths", "M", "A")
    ours.professors.update(campus_id="2")
    assert broken(ours) == []


def test_campus_ids_join_two_spellings():
    department("Physics", "P", "Ann", state=Schedule.State.PUBLISHED).professors.update(campus_id="1")
    ours = department("Maths", "M", "Anne", target=6)
    ours.professors.update(campus_id="1")
    assert broken(ours) == ["H2"]


def test_another_departments_course_is_avoided_once_it_is_published():
    theirs, ours = department("Physics", "P", "A"), department("Maths", "M", "B")
    ours.courses.get().incompatible.add(theirs.courses.get())
    assert broken(ours) == []
    make_schedule(theirs, state=Schedule.State.PUBLISHED)
    assert broken(ours) == ["H1"]


def test_a_class_that_both_departments_list_does_not_clash_with_itself():
    department("Physics", "X", "A", state=Schedule.State.PUBLISHED)
    assert broken(department("Maths", "X", "A")) == []


@pytest.mark.parametrize(
    ("theirs", "ours"), [("Ann Lee", "ANN LEE"), ("Émile O’Neil", "émile o'neil"), ("Zoe\u0308", "Zoë")]
)
def test_one_name_written_two_ways_is_one_professor_or_room(theirs, ours):
    other, plan = department("Physics", "P", "A", room="R"), department("Maths", "M", "B", target=6, room="S")
    for each, name in ((other, theirs), (plan, ours)):
        each.professors.update(name=name)
        each.rooms.update(name=f"{name} Hall")
    make_schedule(other, state=Schedule.State.PUBLISHED)
    assert sorted(broken(plan)) == ["H2", "room_clash"]


def test_what_was_renamed_after_publishing_is_still_known():
    theirs, ours = (
        department("Physics", "P", "A", state=Schedule.State.PUBLISHED),
        department("Maths", "M", "B", target=6),
    )
    theirs.courses.update(name="PHYS")
    theirs.professors.update(name="Anne", campus_id="07")
    ours.professors.update(campus_id="7")
    ours.courses.get().incompatible.add(theirs.courses.get())
    assert sorted(broken(ours)) == ["H1", "H2"]


def test_a_class_that_two_other_departments_list_counts_once():
    for name in ("Physics", "Art"):
        department(name, "X", "A", state=Schedule.State.PUBLISHED)
    assert broken(department("Maths", "M", "A", target=6)) == ["H2"]
