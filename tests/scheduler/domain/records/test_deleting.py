import pytest
from django.db import transaction

from scheduler.domain.errors import Refused, Stale
from scheduler.domain.problems import build_problem
from scheduler.domain.records import delete_record, find_dependents
from scheduler.models import LogEntry, Plan, Schedule, Term
from solver.faults import find_faults
from tests.web import make_schedule, make_user


@pytest.mark.parametrize("kind", ["professors", "courses", "rooms", "slots", "blocked_times"])
def test_no_deletion_leaves_a_contradiction(full_plan, kind):
    user = make_user("staff", full_plan)
    for record in getattr(full_plan, kind).all():
        with transaction.atomic():
            delete_record(user, record)
            assert find_faults(build_problem(full_plan)) == []
            assert full_plan.log.filter(action="deleted").count() == 1
            transaction.set_rollback(True)


def test_a_class_stays_together_when_its_first_section_goes(small, user):
    first, second, third = small.sections.all()
    small.sections.exclude(pk=first.pk).update(cross_listed_with=first)
    delete_record(user, first)
    assert [each.cross_listed_with for each in small.sections.all()] == [None, second]
    assert small.sections.last() == third


def test_what_depends_on_a_professor_is_named(small):
    assert [(each.effect.split()[0], each.names) for each in find_dependents(small.professors.get(name="Cy"))] == [
        ("Teams", ["C/1"]),
        ("Courses", ["C"]),
    ]


def test_a_record_changed_since_it_was_read_is_kept(small, user):
    with pytest.raises(Stale):
        delete_record(user, small.rooms.get(), revision=7)
    assert small.rooms.exists()


def test_a_plan_goes_with_all_it_holds_and_the_log_remembers(small, user):
    make_schedule(small)
    with pytest.raises(Refused, match="in use"):
        delete_record(user, small.term)
    delete_record(user, small)
    assert not Plan.objects.exists() and not Schedule.objects.exists() and Term.objects.exists()
    assert str(LogEntry.objects.get()) == "staff deleted the term Mathematics, Spring 2027"


def test_a_plan_with_a_published_schedule_is_kept(small, user):
    make_schedule(small, state=Schedule.State.PUBLISHED)
    with pytest.raises(Refused, match="published"):
        delete_record(user, small)


@pytest.mark.parametrize(
    ("state", "role", "why"),
    [
        ("approved", "staff", "is approved"),
        ("approved", "admin", "is approved"),
        ("submitted", "chair", "is submitted"),
        ("draft", "staff", "only the chair"),
        ("returned", "staff", "only the chair"),
    ],
)
def test_deleting_a_term_is_no_way_around_what_protects_its_schedules(plan, client_for, state, role, why):
    client, schedule = client_for(role, plan), make_schedule(plan, state=state)
    assert why in client.post(f"/plans/{plan.pk}/delete/", {"revision": plan.revision}).text
    assert client.delete(f"/api/v1/plans/{plan.pk}/").status_code == 409
    assert Schedule.objects.get() == schedule


@pytest.mark.parametrize(("state", "role"), [("result", "staff"), ("draft", "chair")])
def test_a_term_is_deleted_with_the_schedules_that_the_user_may_let_go(plan, state, role):
    make_schedule(plan, state=state)
    delete_record(make_user(role, plan), plan)
    assert not Schedule.objects.exists()
