import pytest
from django.urls import reverse

from scheduler.domain.accounts.tokens import create_token
from tests.pages import said, send
from tests.web import make_plan


@pytest.fixture
def empty(db):
    return make_plan()


def test_the_usual_grids_are_added_in_one_step_and_only_once(client_for, empty):
    staff = client_for("staff", empty)
    empty.slots.create(meetings="MWF 09:00-09:50", credits=3, active=False)
    page, ticks = staff.get(reverse("slot_grids", args=[empty.pk])), {"mwf50-use": "on", "tr75-use": "on"}
    assert "9:00–9:50 am · retired" in page.text
    assert "Added 14 time slots. The term already had 1." in said(send(staff, page, **ticks))
    assert "Added 0" in said(send(staff, page, **ticks))
    assert (empty.slots.count(), empty.slots.filter(active=True).count(), empty.log.count()) == (15, 14, 1)
    assert empty.slots.filter(meetings="TR 15:30-16:45", credits=3).exists()


def test_a_grid_is_adjusted_and_a_mistake_adds_nothing(client_for, empty):
    staff, address = client_for("staff", empty), reverse("slot_grids", args=[empty.pk])
    changes = {"tr75-use": None, "mwf50-first_start": "09:05", "mwf50-gap": 15, "lab-gap": "unticked, so ignored"}
    failed = send(staff, address, **changes, **{"mwf50-ends_by": "09:30"})
    assert "No class fits" in failed.text and not empty.slots.exists()
    send(staff, failed, **{"mwf50-ends_by": "11:00"})
    assert [slot.meetings for slot in empty.slots.all()] == ["MWF 09:05-09:55", "MWF 10:10-11:00"]


def test_sections_are_added_after_a_cancelled_one_and_not_again_by_a_second_click(client_for, empty):
    staff, course = client_for("staff", empty), empty.courses.create(name="ART 1", credits=3)
    empty.sections.create(course=course, label="A")
    empty.sections.create(course=course, label="B", cancelled=True)
    page = staff.get(reverse("sections_add", args=[empty.pk]), {"course": course.pk})
    assert "(next is C)" in page.text
    assert "Added sections C, D and E of ART 1." in said(send(staff, page, how_many=3))
    assert "no more were added" in said(send(staff, page, how_many=3))
    assert course.sections.count() == 5


def test_the_form_and_the_api_give_a_blank_label_the_next(client_for, empty):
    staff, course = client_for("staff", empty), empty.courses.create(name="ART 1", credits=3)
    first = empty.sections.create(course=course, label="L01")
    send(staff, reverse("section_new", args=[empty.pk]), course=course.pk)
    send(staff, reverse("section_edit", args=[first.pk]), label="")
    token = {"Authorization": f"Bearer {create_token(staff.user, 'test')}"}
    added = staff.post("/api/v1/sections/", {"plan": empty.pk, "course": course.pk}, "application/json", headers=token)
    assert added.status_code == 201, added.text
    assert [each.label for each in course.sections.all()] == ["L01", "L02", "L03"]
