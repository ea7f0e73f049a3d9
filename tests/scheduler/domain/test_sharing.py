import pytest

from scheduler.domain.sharing import Sharing
from scheduler.models import Person, Schedule
from tests.scheduler.domain.test_commitments import broken, department

pytestmark = pytest.mark.django_db
PUBLISHED = Schedule.State.PUBLISHED


def join(name, *plans):
    person = Person.objects.create(term=plans[0].term, name=name)
    for plan in plans:
        plan.professors.update(joined_to=person)


def test_a_joined_professor_is_busy_elsewhere_but_keeps_this_departments_share():
    theirs, ours = department("Physics", "P", "A", state=PUBLISHED), department("Maths", "M", "B")
    join("A", theirs, ours)
    assert broken(ours) == ["H2"]


def test_namesakes_joined_to_two_people_differ():
    theirs, ours = department("Physics", "P", "A", state=PUBLISHED), department("Maths", "M", "A")
    join("A", theirs)
    join("A 2", ours)
    assert broken(ours) == []


def test_each_professor_and_room_has_one_name_across_the_campus():
    rows = [("Ann Lee", "1"), ("A. Lee", "01"), ("Ann Lee", "2"), ("a. lee", ""), ("Bo", "")]
    plans = [department(f"D{n}", "C", "A", room=("Hall 1", "HALL 1")[n % 2]) for n in range(len(rows))]
    for plan, (name, campus_id) in zip(plans, rows, strict=True):
        plan.professors.update(name=name, campus_id=campus_id)
    sharing = Sharing(plans[0].term_id)
    names = [sharing.campus_name("professor", plan.pk, name) for plan, (name, _) in zip(plans, rows, strict=True)]
    assert names == ["Ann Lee", "Ann Lee", "Ann Lee (2)", "Ann Lee", "Bo"]
    assert {sharing.campus_name("room", plan.pk, plan.rooms.get().name) for plan in plans} == {"Hall 1"}
