import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.campus.following import count_unjoined
from scheduler.domain.problems import build_problem
from scheduler.models import CampusRoom, Department, Person, Schedule, Term
from tests.imports import campus_export, export, import_campus, import_files
from tests.pages import form_values, said, send
from tests.web import make_schedule


@pytest.fixture
def admin(client_for, db):
    return client_for("admin")


def upload(client, address):
    files = [SimpleUploadedFile(name, data) for name, data in campus_export().items()]
    return client.post(address, {"files": files}).url


def count_queries(action):
    action()
    with CaptureQueriesContext(connection) as queries:
        action()
    return len(queries)


def test_departments_are_merged_in_the_preview_and_then_imported(admin):
    address = upload(admin, "/import/campus/")
    field = next(name for name, values in form_values(admin.get(address)).items() if values == ["Computing"])
    assert "with your choices" in said(send(admin, address, **{field: "Mathematics"}, confirm="yes"))
    assert "Merged with Computing" in admin.get(address).text
    send(admin, address, confirm="yes")
    assert "Check the shared professors" in admin.get(address).text
    assert [each.name for each in Department.objects.all()] == ["Chemistry", "Mathematics"]


def test_only_an_admin_can_turn_an_upload_into_the_campuss(admin, client_for, ruled):
    staff = client_for("staff", ruled)
    for client, split in ((admin, True), (staff, False)):
        address = upload(client, "/import/")
        send(client, address, campus="on", shown=["campus"])
        assert ("3 departments" in client.get(address).text) == split


def test_two_admins_edit_one_room_and_one_split(admin):
    plans = import_campus(admin.user)
    maths, computing, chemistry = (plans[name].department_id for name in ("Mathematics", "Computing", "Chemistry"))
    birch, ada = CampusRoom.objects.get(name="Birch 7"), Person.objects.get(name="Ada Byron")
    page = admin.get(f"/campus/rooms/{birch.pk}/")
    send(admin, page, departments=[computing, maths])
    send(admin, page, departments=[computing, chemistry], seats=33)
    assert list(birch.joined.values_list("seats", flat=True)) == [33] * 3
    page = admin.get(f"/campus/people/{ada.pk}/")
    send(admin, page, **{f"share-{maths}": 3})
    send(admin, page, **{f"share-{computing}": 6})
    assert dict(ada.joined.values_list("plan__department", "credit_target")) == {maths: 3, computing: 6}
    assert "still has Ada Byron" in send(admin, f"/campus/people/{ada.pk}/", departments=[maths]).text


def test_a_slot_is_added_for_every_department(admin):
    term = import_campus(admin.user)["Computing"].term
    send(admin, f"/campus/{term.pk}/slots/new/", meetings="Sat 9-11:30", credits=3)
    assert term.campus_slots.get(meetings="S 09:00-11:30").joined.count() == 3


def test_the_join_page_joins_what_is_ticked_once(admin):
    for subject in ("MATH", "STAT"):
        import_files(admin.user, export(), department=None, subjects=[subject])
    term = Term.objects.get()
    page = admin.get(f"/campus/{term.pk}/join/")
    assert "Share of Emmy Noether in STAT" in page.text
    assert "Joined" in said(send(admin, page, agreed="yes"))
    assert "Nothing was joined" in said(send(admin, page))
    assert count_unjoined(term) == 0


def test_queries_do_not_grow_with_the_campus(admin):
    counts = []
    for name, merged in (("Fall 2026", "Mathematics"), ("Fall 2027", "Computing")):
        plans = import_campus(admin.user, term_names={"Fall 2026": name}, departments={"Computing": merged})
        ours = plans.pop("Chemistry")
        for plan in plans.values():
            make_schedule(plan, state=Schedule.State.PUBLISHED)
        ours.term.people.get(name="Ada Byron").delete()
        pages = [f"/campus/{ours.term_id}/{page}/" for page in ("rooms", "slots", "people")]
        counts.append([count_queries(lambda page=page: admin.get(page)) for page in pages])
        counts[-1].append(count_queries(lambda plan=ours: build_problem(plan)))
    assert counts[0] == counts[1]
