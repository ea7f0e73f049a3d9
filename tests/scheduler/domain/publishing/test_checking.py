"""A draft is checked against the term as it is now, and against other departments' listings of its sections."""

from decimal import Decimal

import pytest

from scheduler.domain import drafts, publishing
from scheduler.domain.errors import Refused
from scheduler.domain.records import delete_record
from scheduler.domain.schedules import placements_of, problem_of
from solver import Room
from tests.builders import at, course, problem, professor, section
from tests.drafts import NINE, NOON, TEN, A, make_draft
from tests.web import make_plan

LATER = "MWF 09:30-10:20"
BREAKING = {
    "unavailable": lambda plan: plan.professors.filter(name="Bo").update(unavailable="M 09:00-10:00"),
    "blocked": lambda plan: plan.blocked_times.create(name="Meeting", meetings="W 12:00-13:00"),
    "slot retired": lambda plan: plan.slots.filter(meetings=NOON).update(active=False),
    "too many students": lambda plan: plan.sections.update(enrollment=31),
    "incompatible": lambda plan: plan.courses.get(name="B").incompatible.add(plan.courses.get(name="C")),
    "not qualified": lambda plan: plan.courses.get(name="C").professors.clear(),
    "pinned elsewhere": lambda plan: plan.sections.filter(course__name="A").update(meetings=TEN, pin_time=True),
}
OUTDATING = {
    "section A/1 removed": lambda plan: plan.sections.filter(course__name="A").delete(),
    "section C/2 added": lambda plan: plan.sections.create(course=plan.courses.get(name="C"), label="2"),
    "professor Bo removed": lambda plan: plan.professors.filter(name="Bo").update(active=False),
    "rooms R1 and R2 removed": lambda plan: plan.rooms.all().delete(),
}


def excuse_all(draft):
    return {each.key: "Agreed" for each in publishing.check_schedule(draft).exceptions}


@pytest.mark.parametrize("edit", BREAKING)
def test_a_rule_that_an_edit_has_broken_since_needs_a_reason(admin, draft, edit):
    BREAKING[edit](draft.plan)
    with pytest.raises(Refused, match="each broken rule needs mending"):
        publishing.publish_schedule(admin, draft)
    assert not publishing.publish_schedule(admin, draft, reasons=excuse_all(draft)).valid


@pytest.mark.parametrize("gap", OUTDATING)
def test_no_reason_publishes_a_draft_of_records_that_the_term_no_longer_has(admin, draft, gap):
    draft = publishing.approve_schedule(admin, publishing.submit_schedule(admin, draft))
    OUTDATING[gap](draft.plan)
    with pytest.raises(Refused, match=f"{gap}. Take it back to draft"):
        publishing.publish_schedule(admin, draft, reasons=excuse_all(draft))
    draft = drafts.update_draft(admin, publishing.withdraw_schedule(admin, draft))
    assert publishing.publish_schedule(admin, draft, reasons=excuse_all(draft)).version == 1


def test_an_edit_that_breaks_nothing_is_published_with_it_in_todays_names(admin, draft):
    draft.plan.professors.filter(name="Ann").update(name="Anne", email="anne@example.edu")
    draft.plan.courses.filter(name="A").update(name="Art")
    version = publishing.publish_schedule(admin, draft)
    assert version.valid
    assert placements_of(version)["Art", "1"] == at("Anne", NOON, "R1")
    assert problem_of(version).professor["Anne"].email == "anne@example.edu"


def test_records_that_contradict_themselves_are_named(admin, draft):
    draft.plan.sections.filter(course__name="A").update(meetings="", pin_time=True)
    with pytest.raises(Refused, match=r"records need mending first\. A/1 has its time pinned"):
        publishing.publish_schedule(admin, draft)


def test_the_page_and_the_api_refuse_and_the_api_can_bring_it_up_to_date(admin, draft, client):
    client.force_login(admin)
    delete_record(admin, draft.plan.sections.get(course__name="A"))
    page = client.get(f"/schedules/{draft.pk}/publishing/").text
    assert "section A/1 removed" in page
    assert ("Every hard rule is kept" in page, ">Valid<" in page) == (False, False)

    def post(step, **body):
        return client.post(f"/api/v1/schedules/{draft.pk}/{step}/", body, content_type="application/json")

    assert post("publish").status_code == 409
    assert post("update").status_code == post("publish", reasons=excuse_all(draft)).status_code == 200
    draft.refresh_from_db()
    assert A not in placements_of(draft)


def listing(department, teacher, meetings, room, name="ART", label="001"):
    sections = [section(name, teacher, meetings, label=label, room=room)]
    people = [professor(teacher, 3, tolerance=Decimal(3))]
    return make_plan(
        problem(people, [course(name, teacher)], sections, [NINE, LATER], rooms=[Room(room, 9)]), department
    )


@pytest.mark.parametrize(
    ("ours", "clash"),
    [
        (("Ann", LATER, "Attic"), "Ann teaches ART/001 and ART/001 .Art. at the same time"),
        (("Bo", LATER, "Hall"), "Hall at the same time"),
        (("Bo", NINE, "Hall"), "Hall at the same time"),
        (("Ann", NINE, "Attic"), "Ann teaches"),
        (("ANN", LATER, "Attic", "art", "1"), "ANN teaches"),
    ],
)
def test_two_listings_that_disagree_are_two_classes(admin, ours, clash):
    publishing.publish_schedule(admin, make_draft(admin, listing("Art", "Ann", NINE, "Hall")))
    with pytest.raises(Refused, match=clash):
        publishing.publish_schedule(admin, make_draft(admin, listing("Design", *ours)))


def test_it_is_the_draft_that_must_agree_and_not_the_terms_start(admin):
    publishing.publish_schedule(admin, make_draft(admin, listing("Art", "Ann", NINE, "Hall")))
    draft = make_draft(admin, listing("Design", "ANN", NINE, "hall", "Art", "1"))
    draft = drafts.move_sections(admin, draft, {("Art", "1"): at("ANN", LATER, "hall")})
    assert len(publishing.check_schedule(draft).unexplained) == 2
    draft.plan.sections.update(meetings=LATER)
    assert publishing.publish_schedule(admin, drafts.undo_step(admin, draft)).valid
