from django.core.files.uploadedfile import SimpleUploadedFile

from tests.imports import campus_export, export, import_files


def upload(api):
    files = [SimpleUploadedFile(name, data) for name, data in campus_export().items()]
    return api.post("/api/v1/imports/", {"files": files, "campus": True}, format="multipart")


def test_a_campus_is_imported_and_its_records_are_edited(api_for):
    api = api_for("admin")
    address = f"/api/v1/imports/{upload(api).json()['id']}"
    preview = api.post(f"{address}/choices/", {"departments": {"Chemistry": "Sciences"}}).json()
    assert [each["name"] for each in preview["departments"]] == ["Sciences", "Computing", "Mathematics"]
    done = api.post(f"{address}/confirm/", {"token": preview["token"]}).json()
    assert (done["campus"], done["plan"]) == (True, None)

    (ada,) = api.get(f"/api/v1/people/?term={done['term']}&campus_id=11").json()["results"]
    shares = [each | {"credits": 4.5} for each in ada["shares"]]
    assert api.patch(f"/api/v1/people/{ada['id']}/", {"shares": shares}).json()["shares"] == shares
    assert api.patch(f"/api/v1/people/{ada['id']}/", {"email": "", "revision": ada["revision"]}).status_code == 409
    rows = api.get("/api/v1/professors/?campus_id=11").json()["results"]
    assert [(each["joined_to"], each["credit_target"]) for each in rows] == [(ada["id"], 4.5)] * 2

    room = {"term": done["term"], "name": "Annex", "seats": 12, "departments": [shares[0]["department"]]}
    assert api.post("/api/v1/campus-rooms/", room).json().items() >= room.items()
    assert api.post("/api/v1/campus-rooms/", room).status_code == 400


def test_staff_cannot_import_a_campus(api_for, ruled):
    assert upload(api_for("staff", ruled)).status_code == 403


def test_departments_records_are_joined(api_for):
    api = api_for("admin")
    for subject in ("MATH", "STAT"):
        plan = import_files(api.user, export(), department=None, subjects=[subject]).imported_into
    address = f"/api/v1/campus-records/{plan.term_id}"
    (emmy,) = (each for each in api.get(f"{address}/unjoined/").json() if not each["agreed"])
    assert api.post(f"{address}/join/", {"decisions": [{"key": emmy["key"]}]}).status_code == 400
    decision = {"key": emmy["key"], "shares": emmy["sharing"]}
    assert api.post(f"{address}/join/", {"agreed": True, "decisions": [decision]}).json()["joined"] > 2
    assert api.get(f"{address}/unjoined/").json() == []
