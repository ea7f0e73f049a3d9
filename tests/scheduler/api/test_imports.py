import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduler.domain.accounts.tokens import create_token
from scheduler.models import Plan
from tests.imports import LAYOUTS, export
from tests.web import make_plan, make_user

IMPORTS = "/api/v1/imports/"


def upload(api, files, **owner):
    sent = [SimpleUploadedFile(name, data) for name, data in files.items()]
    return api.post(IMPORTS, {"files": sent, **owner}, format="multipart")


def test_an_export_is_previewed_corrected_and_confirmed(api_for):
    api = api_for("admin")
    address = f"{IMPORTS}{upload(api, export()).json()['id']}/"
    (layout,) = api.get(f"{address}preview/").json()["layouts"]
    room = next(column["position"] for column in layout["columns"] if column["role"] == "room")
    choices = {"department_name": "Maths", "subjects": ["MATH"], "columns": {layout["signature"]: {room: "ignored"}}}
    preview = api.post(f"{address}choices/", choices).json()
    assert (preview["target"]["name"], preview["target"]["sections"]) == ("Fall 2026", 4)
    assert not Plan.objects.exists()
    assert api.post(f"{address}confirm/", {"token": "older"}).json()["error"]["code"] == "stale"
    plan = Plan.objects.get(pk=api.post(f"{address}confirm/", {"token": preview["token"]}).json()["plan"])
    assert (str(plan), plan.sections.count(), plan.rooms.count()) == ("Maths, Fall 2026", 4, 0)


def test_a_file_that_cannot_be_read_is_named(api_for):
    answer = upload(api_for("admin"), {"broken.xlsx": b"PK\x03\x04 and no more"})
    assert "broken.xlsx" in answer.json()["error"]["details"]["files"][0]


def test_nobody_uploads_for_a_department_that_they_only_view(api_for):
    api, theirs = api_for("staff", make_plan()), make_plan(department="Physics")
    api.user.memberships.create(department=theirs.department, role="viewer")
    assert upload(api, export(), plan=theirs.pk).status_code == 403
    assert upload(api, export(), department=theirs.department_id).status_code == 403


@pytest.mark.django_db(transaction=True)
def test_the_example_in_the_docs_goes_from_upload_to_csv(live_server, tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "api.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    token = create_token(make_user("staff", make_plan(term="Fall 2026")), "example")
    environment = os.environ | {"COURSEWRIGHT_URL": live_server.url, "COURSEWRIGHT_TOKEN": token, "no_proxy": "*"}
    command = [sys.executable, "-c", example, LAYOUTS / "banner.csv", "Mathematics"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=300)
    rows = (tmp_path / "schedule.csv").read_text(encoding="utf-8-sig").splitlines()
    assert rows[0].startswith("course,section,professor,meetings")
    assert len(rows) == 13


def test_a_reading_that_does_not_add_up_waits_to_be_accepted(api_for):
    api, file = api_for("admin"), b"Fall 2027\nCourse,Lead,When\nART 100,Rigan,M 9-10\nART 101,Kopen,T 9-10"
    address = f"{IMPORTS}{upload(api, {'a.csv': file}).json()['id']}/"
    (doubt,) = api.get(f"{address}preview/").json()["doubts"]
    assert (doubt["stops"], doubt["mend"], "Rigan" in doubt["text"]) == (True, {"1": "professor"}, True)
    assert (api.post(f"{address}confirm/", {}).status_code, Plan.objects.exists()) == (400, False)
    api.post(f"{address}choices/", {"accept_doubts": True})
    assert api.post(f"{address}confirm/", {}).status_code == 200
