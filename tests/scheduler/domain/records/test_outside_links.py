"""A link between two departments' courses is in both logs, and is the asker's to remove."""

import pytest

from scheduler.domain.errors import Invalid
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.records.groups import make_incompatible
from scheduler.domain.rolling import roll_forward
from scheduler.models import Term
from tests.drafts import neighbour, small_plan
from tests.imports import export, import_files
from tests.web import make_plan, make_user


@pytest.fixture
def maths(db):
    plan = small_plan()
    plan.user = make_user("staff", plan, "maths")
    return plan


@pytest.fixture
def physics(db):
    plan = neighbour()
    plan.user = make_user("staff", plan, "physics")
    return plan


def link(plan, name, others, relation="incompatible", user=None):
    save_record(user or plan.user, plan.courses.get(name=name), {relation: list(others)})


def logged(plan):
    return [(entry.who, entry.subject, entry.changes) for entry in plan.log.order_by("pk")]


@pytest.mark.parametrize(
    ("relation", "label"), [("incompatible", "Incompatible with"), ("take_together", "Taken with")]
)
def test_the_other_department_is_told_and_cannot_remove_it(maths, physics, relation, label):
    link(maths, "A", physics.courses.all(), relation)
    with pytest.raises(Invalid, match="Mathematics asked for the link with its A"):
        link(physics, "X", [], relation)
    assert getattr(physics.courses.get(), relation).count() == 1
    link(maths, "A", [], relation)
    assert logged(physics) == [
        ("maths", "the course X", [[label, "", "A (Mathematics)"]]),
        ("maths", "the course X", [[label, "A (Mathematics)", ""]]),
    ]
    link(physics, "X", maths.courses.filter(name="A"), relation)
    link(physics, "X", [], relation)


def test_an_admin_may_remove_it_and_anyone_one_whose_asker_is_not_known(maths, physics):
    link(maths, "A", physics.courses.all())
    link(physics, "X", [], user=make_user("admin"))
    maths.courses.get(name="B").incompatible.add(physics.courses.get())
    link(physics, "X", [])
    assert logged(maths)[-1] == ("physics", "the course B", [["Incompatible with", "X (Physics)", ""]])


def test_a_group_is_logged_for_each_department(maths, physics):
    make_incompatible(maths.user, maths, [*maths.courses.filter(name__in="AB"), physics.courses.get()])
    assert [change[2] for change in physics.log.get().changes] == ["A (Mathematics)", "B (Mathematics)"]


@pytest.mark.parametrize("whole_term", [False, True])
def test_deleting_its_course_or_term_is_logged_for_the_other(maths, physics, whole_term):
    link(maths, "A", physics.courses.all())
    delete_record(physics.user, physics if whole_term else physics.courses.get())
    assert logged(maths)[-1] == ("physics", "the course A", [["Incompatible with", "X (Physics)", ""]])


def test_an_import_that_removes_its_course_is_logged_for_the_other(maths):
    admin, other = make_user("admin"), make_plan(department="Statistics")
    import_files(admin, export(), other, term_names={"Fall 2026": other.term.name})
    link(maths, "A", other.courses.filter(name="STAT 200"))
    files = {
        "professors.csv": b"professor,credit_target\nAnn,3",
        "courses.csv": b"course,credits,professors\nART 1,3,Ann",
        "sections.csv": b"course,section\nART 1,1",
        "time_slots.csv": b"meetings,credits\nMWF 09:00-09:50,3",
    }
    import_files(admin, files, other)
    assert logged(maths)[-1] == ("admin", "the course A", [["Incompatible with", "STAT 200 (Statistics)", ""]])


def test_it_stays_the_askers_in_the_next_term_whoever_rolls_forward_last(maths, physics):
    link(maths, "A", physics.courses.all())
    term = Term.objects.create(name="Fall 2027")
    ours, theirs = (roll_forward(plan.user, plan, term)[0].plan for plan in (maths, physics))
    assert logged(ours)[-1] == ("physics", "the course A", [["Incompatible with", "", "X (Physics)"]])
    with pytest.raises(Invalid):
        link(theirs, "X", [], user=physics.user)
    link(ours, "A", [], user=maths.user)
