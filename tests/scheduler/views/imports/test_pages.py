"""The upload page, the preview and the report."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

import termfiles
from scheduler.domain.problems import read_records
from scheduler.models import Department, Plan, Term, Upload
from termfiles.registrar import read_import
from tests.imports import HEADER, ROWS, export, layout
from tests.web import make_plan


@pytest.fixture
def empty(db):
    return make_plan(term="Fall 2026")


def send(client, files, plan=None):
    address = reverse("plan_import", args=[plan.pk]) if plan else reverse("import")
    return client.post(address, {"files": [SimpleUploadedFile(*each) for each in files.items()]}, follow=True)


def post(client, page, **data):
    return client.post(page.request["PATH_INFO"], {"token": page.context["preview"].token, **data}, follow=True)


def name_field(page):
    return page.context["form"].term_rows()[-1][1].name


def test_an_admin_names_the_department_and_the_term_while_confirming(db, client_for):
    client = client_for("admin")
    page = send(client, layout("banner.csv"))
    assert "12 sections" in page.text and "Cancelled sections" in page.text
    names = {name_field(page): "Spring 2027", "department_name": "Mathematics", "time_zone": "America/Chicago"}
    for _ in range(2):  # a double click
        assert "Improve Spring 2027" in post(client, page, confirm="yes", **names).text
    plan = Plan.objects.get()
    assert (str(plan), plan.term.time_zone, plan.schedules.count()) == (
        "Mathematics, Spring 2027",
        "America/Chicago",
        1,
    )


def test_a_choice_that_changes_the_import_is_previewed_before_it_is_saved(empty, client_for):
    client = client_for("staff", empty)
    page = post(client, send(client, export(), empty), confirm="yes", shown="subjects", subjects="STAT")
    assert "the preview with your choices" in page.text and "1 section for Fall 2026" in page.text
    assert not empty.sections.exists()
    post(client, page, confirm="yes")
    assert empty.sections.count() == 1


def test_a_term_without_a_name_asks_for_one(empty, client_for):
    client = client_for("staff", empty)
    page = send(client, {"term.xlsx": termfiles.term_workbook(read_import(export()).target.problem)})
    assert "Give the term a name" in post(client, page, confirm="yes").text
    page = post(client, page, confirm="yes", **{name_field(page): "fall 2026"})  # a stored term, so it is shown first
    post(client, page, confirm="yes")
    assert (Term.objects.count(), empty.sections.count()) == (1, 5)


def test_columns_that_are_not_recognised_can_be_mapped(empty, client_for):
    client = client_for("staff", empty)
    page = send(
        client, {"odd.csv": b"Thing,Who,When\nAlgebra,Ada Byron,MWF 9-9:50am\nLogic,Emmy Noether,TR 1-2:15pm"}, empty
    )
    assert "be imported as it stands" in page.text
    ((_, columns),) = page.context["form"].column_rows()
    roles = dict(zip((field.name for _, field in columns), ("course", "professor", "meetings"), strict=True))
    assert "2 sections" in post(client, page, **roles).text


def test_another_term_can_be_chosen(empty, client_for):
    client = client_for("staff", empty)
    page = send(client, export((*ROWS, ROWS[0].replace("Fall 2026", "Spring 2027").replace("2026-", "2027-"))))
    assert "1 section for Spring 2027" in page.text and "None was chosen" not in page.text
    assert "5 sections for Fall 2026" in post(client, page, term="=Fall 2026").text


def test_a_bad_file_is_explained_on_the_upload_page(empty, client_for):
    page = send(client_for("staff", empty), {"<b>scan.pdf": b"%PDF"}, empty)
    assert "&lt;b&gt;scan.pdf is not a CSV" in page.text


def test_an_upload_stays_within_the_users_departments(empty, client_for):
    other = make_plan(department="Other")
    client = client_for("staff", empty)
    page = send(client, export())
    post(client, page, department=other.department_id, department_name="Mine now", confirm="yes")
    assert (Upload.objects.get().department, Department.objects.count()) == (empty.department, 2)
    assert client_for("staff", other).get(page.request["PATH_INFO"]).status_code == 404
    assert client_for("viewer", empty).get(page.request["PATH_INFO"]).status_code == 403


def test_cancelling_discards_the_upload(empty, client_for):
    client = client_for("staff", empty)
    send(client, export(), empty)
    client.post(reverse("upload_discard", args=[Upload.objects.get().pk]))
    assert not Upload.objects.exists()


def test_a_large_preview_is_cut_short_and_makes_no_more_queries(empty, client_for):
    client, counts = client_for("staff", empty), []
    for size in (2, 150):
        rows = [ROWS[0].replace("140", str(100 + n)).replace("Ada Byron,11", f"Ada N{n},{n}") for n in range(size)]
        address = send(client, export(rows, HEADER), empty).request["PATH_INFO"]
        with CaptureQueriesContext(connection) as queries:
            page = client.get(address)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert "See all 150" in page.text
    assert "MATH 249/001" in client.get(f"{address}list/?of=to-create-sections&page=2").text


def test_the_downloads(plan, client_for):
    client = client_for("staff", plan)
    workbook, template = (
        client.get(address).content
        for address in (reverse("plan_workbook", args=[plan.pk]), reverse("import_template"))
    )
    assert termfiles.parse_term({"term.xlsx": workbook}) == read_records(plan)
    assert "lists no professors" in send(client, {"template.xlsx": template}, plan).text
