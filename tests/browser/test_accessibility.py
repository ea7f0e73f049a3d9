"""axe on every page, at laptop and phone width."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test import Client

from scheduler.domain.drafts import open_draft
from scheduler.models import Schedule
from tests.routes import list_routes, make_rows
from tests.web import make_user

WIDTHS = (1366, 390)


def addresses_of_pages(user, rows):
    client = Client()
    client.force_login(user)
    for route in list_routes():
        answer = client.get(address := route.address(rows))
        if answer.content.startswith(b"<!doctype html>"):
            yield address


def faults_of(page, address):
    page.goto(address, wait_until="networkidle" if address == "/api/" else "load")
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 850})
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            yield f"{address} scrolls sideways at {width} px"
    for fault in Axe().run(page).response["violations"]:
        if fault["impact"] in ("serious", "critical"):
            yield f"{address}: {fault['id']} at {fault['nodes'][0]['target']}"
    page.set_viewport_size({"width": WIDTHS[0], "height": 850})


@pytest.mark.django_db(transaction=True)
def test_no_page_has_a_serious_fault(page, sign_in, full_plan):
    admin, rows = make_user("admin"), make_rows(full_plan)
    draft = open_draft(admin, rows[Schedule])
    addresses = {*addresses_of_pages(admin, rows), *addresses_of_pages(admin, rows | {Schedule: draft})}
    addresses |= {
        f"/schedules/{draft.pk}/people/professor/?name={full_plan.professors.first()}",
        f"/schedules/{draft.pk}/adjust/?section={full_plan.sections.first()}",
        f"/schedules/{draft.pk}/compare/?with={rows[Schedule].pk}",
        *(f"/plans/{full_plan.pk}/rules/new/?kind={kind}" for kind in ("avoid_rooms", "max_starting")),
    }
    assert len(addresses) > 60
    sign_in(admin)
    assert [fault for address in sorted(addresses) for fault in faults_of(page, address)] == []
