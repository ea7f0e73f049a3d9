"""Departments' states, deadlines and reminders, and rolling the whole campus forward."""

from datetime import UTC, date, datetime, timedelta

import pytest
from django.utils import timezone

from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.mail import deliver_letters
from scheduler.domain.policy.reading import read_policy
from scheduler.domain.progress.deadlines import set_deadlines, today_in
from scheduler.domain.progress.reminding import remind_late
from scheduler.domain.progress.standing import find_standings
from scheduler.domain.records import save_record
from scheduler.domain.rolling import roll_campus, whole_term
from scheduler.models import Department, Plan, Schedule, Term
from tests.policy import set_policy, term_of
from tests.web import make_schedule, make_user


def standings(term):
    return {each.department.name: each for each in find_standings(term)}


def test_the_state_follows_what_is_stored(plans):
    maths, term, now = plans["Mathematics"], term_of(plans), timezone.now()
    Department.objects.create(name="Physics")
    seen = [standings(term)["Mathematics"].state]
    maths.preference_links.create(professor=maths.professors.first(), token="a", expires_at=now, answered_at=now)
    seen.append((answering := standings(term)["Mathematics"]).state)
    for state in (Schedule.State.DRAFT, Schedule.State.SUBMITTED, Schedule.State.PUBLISHED):
        make_schedule(maths, state=state)
        seen.append(standings(term)["Mathematics"].state)
    assert seen == ["not_started", "wishes_in", "drafted", "submitted", "published"]
    assert (answering.answered, answering.professors, answering.has_met("wishes")) == (1, 2, False)
    assert (standings(term)["Physics"].plan, standings(term)["Physics"].state) == (None, "not_started")


def test_a_department_with_no_records_is_late_only_if_someone_could_begin_them(admin, plans):
    term, closed = term_of(plans), Department.objects.create(name="Classics")
    set_deadlines(admin, term, {"draft": date(2020, 3, 2)})
    assert not standings(term)["Classics"].overdue
    make_user("chair", Plan(department=closed))
    assert standings(term)["Classics"].overdue


def test_a_deadline_ends_in_the_terms_time_zone(admin, plans, monkeypatch):
    term = term_of(plans)
    set_deadlines(admin, term, {"draft": date(2026, 3, 2)})
    monkeypatch.setattr(timezone, "now", lambda: datetime(2026, 3, 3, 2, tzinfo=UTC))
    for term.time_zone, days in (("America/New_York", 0), ("Europe/Paris", 1)):
        assert standings(term)["Chemistry"].days_late == days


def test_deadlines_out_of_order_or_from_a_stale_page_are_refused(admin, plans):
    term = term_of(plans)
    for _ in range(2):
        set_deadlines(admin, term, {"draft": date(2026, 3, 2)}, revision=0)
    with pytest.raises(Stale, match="draft Monday, March 2, 2026"):
        set_deadlines(admin, term, {"draft": date(2026, 3, 9)}, revision=0)
    with pytest.raises(Invalid, match="before the deadline for draft"):
        set_deadlines(admin, term, {"publishing": date(2026, 3, 1)})


def test_only_the_late_are_reminded_and_only_once(admin, plans, settings, mailoutbox):
    term, settings.EMAIL_HOST = term_of(plans), "localhost"
    places = {**plans, "Physics": Plan(department=Department.objects.create(name="Physics"))}
    for role, name in (("chair", "Physics"), ("staff", "Chemistry"), ("viewer", "Chemistry"), ("chair", "Computing")):
        user = make_user(role, places[name], name=f"{role}.{name}")
        user.email = f"{user.username}@example.edu"
        user.save()
    make_user("chair", plans["Mathematics"], name="unlisted")
    make_schedule(plans["Computing"], state=Schedule.State.SUBMITTED)
    set_deadlines(admin, term, dict.fromkeys(("submission", "publishing"), today_in(term) - timedelta(days=3)))
    sent, meant = remind_late(admin, term, "https://site/", "Call me.")
    assert (sent, [each.unreachable for each in meant]) == (2, [[], ["unlisted"], []])
    assert remind_late(admin, term, "https://site/")[0] == 0
    deliver_letters()
    assert sorted(each.to[0] for each in mailoutbox) == ["chair.Physics@example.edu", "staff.Chemistry@example.edu"]
    assert all("3 days ago" in each.body and "Call me." in each.body for each in mailoutbox)


def next_fall():
    return Term(name="Fall 2027", starts_on=date(2027, 8, 23), ends_on=date(2027, 12, 10))


def test_the_whole_campus_rolls_forward_once(admin, plans):
    source, course = term_of(plans), plans["Chemistry"].courses.get(name="CHEM 200")
    source.campus_rooms.create(name="Attic", seats=5)
    save_record(admin, course, {"incompatible": [plans["Mathematics"].courses.get(name="MATH 220")]})
    set_policy(plans, "avoid_rooms", rooms=["Attic", "Birch 7"], departments=["Computing"])
    set_policy(plans, "taken_together", classes=["MATH 220", "CS 340"], weight=25)
    set_deadlines(admin, source, {"draft": date(2026, 3, 2)})
    roll, done = roll_campus(admin, source, next_fall())
    term = roll.term
    assert (done, roll.copied["departments"], term.campus_rooms.count()) == (True, 3, source.campus_rooms.count())
    assert [each.lists for each in read_policy(term.pk)] == [each.lists for each in read_policy(source.pk)]
    assert read_policy(term.pk)[1].plans < set(term.plans.values_list("pk", flat=True))
    assert term.deadlines.draft == date(2027, 3, 1)
    chemistry = term.plans.get(department__name="Chemistry")
    assert chemistry.courses.get(name="CHEM 200").incompatible.get().plan.term == term
    assert chemistry.roll_forwards.get().skipped == []
    term.campus_rules.all().delete()
    assert roll_campus(admin, source, next_fall()) == (roll, False)
    assert not term.campus_rules.exists()


def test_a_department_that_cannot_roll_leaves_nothing_behind(admin, plans, monkeypatch):
    def all_but_the_last(user, plan, term, **options):
        if plan == plans["Mathematics"]:
            raise Refused("It is broken.")
        return roll_forward(user, plan, term, **options)

    roll_forward = whole_term.roll_forward
    monkeypatch.setattr(whole_term, "roll_forward", all_but_the_last)
    with pytest.raises(Refused, match="Nothing was copied, because Mathematics"):
        roll_campus(admin, term_of(plans), next_fall())
    assert (Term.objects.count(), Plan.objects.count()) == (1, 3)
