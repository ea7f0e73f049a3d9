"""The pages of the term at a glance and of campus policy."""

import re
from datetime import date

import pytest
from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.problems import read_records
from scheduler.domain.progress.deadlines import set_deadlines
from scheduler.models import CampusRule, Letter, Term
from tests.imports import import_campus
from tests.policy import set_policy, term_of
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture
def admin(client_for, db):
    return client_for("admin")


@pytest.fixture
def plans(admin):
    return import_campus(admin.user)


def test_the_pages_take_as_many_queries_for_more_departments(admin, plans):
    term = term_of(plans)
    set_policy(plans, "max_starting", when="MTWRF 09:00-10:00", share=25, note="Early <cap>")
    set_policy(plans, "taken_together", classes=["MATH 220", "CS 340"])
    set_deadlines(admin.user, term, {"submission": date(2020, 1, 6)})

    def queries():
        cache.clear()
        with CaptureQueriesContext(connection) as made:
            pages = [admin.get(f"/campus/{term.pk}/{page}").text for page in ("", "remind/", "rules/")]
        assert all(each in pages[0] for each in ("40% <small>2 of 5", "at most 25%", "1 over", "Early &lt;cap&gt;"))
        return len(made)

    few = queries()
    for name in ("Art", "Law", "Music"):
        make_schedule(plan := make_plan(read_records(plans["Chemistry"]), name, term.name))
        make_user("chair", plan, name=name)
    assert queries() == few


def test_a_draft_is_not_shown_as_wishes_collected(admin, plans):
    make_schedule(plan := plans["Mathematics"], state="draft")
    set_deadlines(admin.user, plan.term, {"wishes": date(2020, 1, 6)})
    assert "0 of 2 answered" in admin.get(f"/plans/{plan.pk}/").text
    assert re.search(r"0 of \d answers", admin.get(f"/campus/{plan.term_id}/").text)


def test_closing_a_room_asks_first_for_the_room(admin, plans):
    form = admin.get(f"/campus/{term_of(plans).pk}/rules/new/?ready=closed-rooms").context["form"]
    assert [each.name for each in form.blanks()] == ["rooms", "features", "when", "professors", "classes"]


def test_a_result_marks_the_campuss_rules_and_offers_no_edit(client_for, plans):
    set_policy(plans, "avoid_rooms", rooms=["Birch 7"], weight=5)
    schedule = make_schedule(plans["Computing"])
    page = client_for("chair", schedule.plan).get(f"/schedules/{schedule.pk}/summary/").text
    assert "Campus policy</span>" in page
    assert "Edit the rule: All classes stay out" not in page


def test_a_reminder_is_copied_without_a_mail_server_and_sent_with_one(admin, plans, settings):
    term, chair = term_of(plans), make_user("chair", plans["Chemistry"])
    chair.email = "rosa@example.edu"
    chair.save()
    address, chosen = f"/campus/{term.pk}/remind/", {"departments": [plans["Chemistry"].department_id, "x"]}
    admin.post(f"/campus/{term.pk}/deadlines/", {"draft": "2020-01-06", "revision": 0})
    page = admin.get(address).text
    assert all(each in page for each in ("no mail server", "rosa@example.edu", "due by Monday, January 6, 2020"))
    settings.EMAIL_HOST = "localhost"
    assert "Choose a department" in admin.post(address).text
    assert "1 reminder is on the way" in admin.post(address, chosen, follow=True).text
    assert "within the last hour" in admin.post(address, chosen, follow=True).text
    assert Letter.objects.get().to == "rosa@example.edu"


def test_a_double_click_rolls_the_campus_once(admin, plans):
    address = f"/campus/{term_of(plans).pk}/roll-forward/"
    first, second = (admin.post(address, {"term_name": "Fall 2027"}, follow=True).text for _ in range(2))
    assert "Chemistry" in first
    assert "nothing was changed" in second
    assert Term.objects.get(name="Fall 2027").plans.count() == 3


def test_a_campus_rule_is_edited_switched_and_deleted(admin, plans):
    rule = set_policy(plans, "avoid_rooms", rooms=["Birch 7"], departments=["Computing"])
    address = f"/campus/rules/{rule.pk}/"
    seen = admin.get(address).context["form"]["seen"].value()
    admin.post(address, {"seen": seen, "rooms": ["Main Hall"], "weight": "must", "active": "on"})
    assert "Main Hall" in admin.get(f"/plans/{plans['Chemistry'].pk}/rules/").context["policy"][0].sentence
    admin.post(f"{address}switch/", {"to": "off"})
    assert admin.get(f"/plans/{plans['Chemistry'].pk}/rules/").context["policy"] == []
    assert "Main Hall" in admin.get(f"{address}delete/").text
    admin.post(f"{address}delete/", {"revision": CampusRule.objects.get().revision})
    assert not CampusRule.objects.exists()


def test_the_timetable_names_who_has_not_published_and_has_no_column_of_blank_crns(admin, plans):
    address = f"/campus/{term_of(plans).pk}/timetable/"
    plans["Chemistry"].sections.update(crn="")
    make_schedule(plans["Chemistry"], state="published")
    page = admin.get(address).text
    assert ("Computing and Mathematics have not published" in page, ">CRN</th>" in page) == (True, False)
    make_schedule(plans["Computing"], state="published")
    page = admin.get(address).text
    assert ("Mathematics has not published" in page, ">CRN</th>" in page) == (True, True)
