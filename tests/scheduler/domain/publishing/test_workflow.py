from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from scheduler.domain import drafts, publishing
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Plan, Schedule
from tests.builders import at
from tests.drafts import NINE, NOON, TEN, A, make_draft, neighbour, small_plan
from tests.web import make_user

BETTER, CLASH = {A: at("Ann", TEN, "R1")}, {A: at("Ann", NINE, "R1")}


def test_the_whole_way(admin, draft):
    draft = publishing.submit_schedule(admin, draft)
    with pytest.raises(Invalid):
        publishing.return_schedule(admin, draft, comment=" ")
    draft = publishing.return_schedule(admin, draft, comment="Move A")
    draft = publishing.submit_schedule(admin, drafts.move_sections(admin, draft, BETTER))
    draft = publishing.publish_schedule(admin, publishing.approve_schedule(admin, draft))
    assert [each.state for each in draft.transitions.all()] == [
        "submitted",
        "returned",
        "submitted",
        "approved",
        "published",
    ]
    assert (Plan.objects.get().published, draft.version, draft.name) == (draft, 1, "Version 1")


def test_what_is_in_review_changes_only_by_going_back_to_draft(admin, draft):
    with pytest.raises(Refused, match="not been submitted"):
        publishing.approve_schedule(admin, draft)
    for step in (publishing.submit_schedule, publishing.approve_schedule):
        earlier, draft = draft, step(admin, draft)
        with pytest.raises(Stale):
            step(admin, earlier)
        with pytest.raises(Refused, match="back to draft"):
            drafts.move_sections(admin, draft, BETTER)
        with pytest.raises(Refused, match="back to draft"):
            drafts.delete_schedule(admin, draft)
    assert drafts.move_sections(admin, publishing.withdraw_schedule(admin, draft), BETTER).state == "draft"


def test_a_version_is_frozen_and_changes_make_the_next(admin, draft):
    first = publishing.publish_schedule(admin, draft)
    for attempt in (
        lambda: drafts.move_sections(admin, first, BETTER),
        lambda: drafts.rename_schedule(admin, first, "Other"),
        lambda: drafts.delete_schedule(admin, first),
        lambda: publishing.publish_schedule(admin, first),
    ):
        with pytest.raises(Refused):
            attempt()
    second = publishing.publish_schedule(admin, drafts.move_sections(admin, drafts.open_draft(admin, first), BETTER))
    assert (second.version, Plan.objects.get().published) == (2, second)
    assert str(placements_of(Schedule.objects.get(version=1))[A].meetings) == NOON


def test_each_exception_needs_its_own_reason(admin, draft):
    draft = drafts.move_sections(admin, draft, CLASH)
    professor, room = publishing.check_schedule(draft).unexplained
    draft = publishing.record_reasons(admin, draft, {professor.key: "Taught together", room.key: " "})
    with pytest.raises(Refused, match="R1 at the same time"):
        publishing.publish_schedule(admin, draft)
    version = publishing.publish_schedule(admin, draft, reasons={room.key: "One room"})
    assert version.transitions.last().exceptions == [[professor.text, "Taught together"], [room.text, "One room"]]


def test_the_terms_own_pinned_exceptions_are_listed_with_the_version(admin):
    plan = small_plan()
    plan.sections.update(meetings=NINE, pin_time=True, pin_professor=True, pin_room=True)
    version = publishing.publish_schedule(admin, make_draft(admin, plan))
    assert [reason for _, reason in version.transitions.last().exceptions] == ["Pinned in the term's records."] * 2


@pytest.mark.parametrize("pinned", ["", "professor time"])
def test_what_another_department_published_since_is_checked_even_against_pins(admin, draft, pinned):
    theirs = publishing.approve_schedule(admin, publishing.submit_schedule(admin, make_draft(admin, neighbour(pinned))))
    publishing.publish_schedule(admin, draft)
    left = publishing.check_schedule(theirs).unexplained
    assert "Bo teaches X/1 and C/1 at the same time. This involves a class published by Mathematics." in [
        e.text for e in left
    ]
    with pytest.raises(Refused, match="Not published"):
        publishing.publish_schedule(admin, theirs)
    version = publishing.publish_schedule(admin, theirs, reasons={each.key: "Agreed" for each in left})
    assert problem_of(version).commitments


def test_an_incompatible_course_published_since_is_checked(admin):
    ours, theirs = small_plan(), neighbour()
    theirs.professors.update(name="Cy")
    ours.courses.get(name="B").incompatible.add(theirs.courses.get())
    draft = make_draft(admin, ours)
    publishing.publish_schedule(admin, make_draft(admin, theirs))
    with pytest.raises(Refused, match="B/1 and X/1 overlap"):
        publishing.publish_schedule(admin, draft)


def test_two_departments_publishing_at_once_cannot_double_book(transactional_db):
    admin, together = make_user("admin"), Barrier(2)

    def publish(draft):
        together.wait()
        try:
            return publishing.publish_schedule(admin, draft).state
        except Refused:
            return "refused"
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        outcomes = pool.map(publish, [make_draft(admin, small_plan()), make_draft(admin, neighbour())])
    assert sorted(outcomes) == ["published", "refused"]
