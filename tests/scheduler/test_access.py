"""Every route, by every method, as every role, as another department's chair and as a stranger."""

import pytest
from django.db import transaction
from django.test import Client

from scheduler.models import Department, Holiday, Schedule, Term
from tests.routes import list_routes, make_rows
from tests.web import make_plan, make_user

RANKS = ["anyone", "user", "viewer", "staff", "chair", "admin"]
RECORDS = ("section", "course", "professor", "slot", "blocked_time", "room")

# The least role that each route lets in. A route that is missing here fails the test.
LEAST = {
    "anyone": """sign_in campus_sign_in oidc_authentication_callback password_reset password_reset_confirm healthz
        healthz_all preference_answer calendar_feed
        public_timetable public_calendar api-public-timetables-classes api-public-timetables-calendar""",
    "user": "home sign_out password_change account token_revoke api_reference api_schema",
    "viewer": """campus_timetable campus_calendar campus_free_rooms
        api-timetables-classes api-timetables-calendar api-timetables-free-rooms
        schedules schedule schedule_print schedule_export schedule_download term_export term_download
        api-schedules-detail api-schedules-sections api-schedules-differences api-schedules-export api-terms-export""",
    "staff": f"""{" ".join(f"{kind}s {kind}_new {kind}_edit {kind}_delete" for kind in RECORDS)}
        rules rule_new rule_reading rule_edit rule_switch rule_delete
        course_table professor_table plan plan_new plan_settings plan_delete readiness incompatible_group
        section_table room_table grid_paste slot_grids sections_add
        slot_suggestion roll_forward roll_forward_report term_edit holiday_new holiday_edit holiday_delete
        runs run run_new run_progress run_stop log preference_links preference_links_mail preference_links_download
        wishes claim_decide api-professors-wishes api-professors-claim
        preference_link_open preference_link_mail preference_link_revoke calendar_feed_open calendar_feed_revoke
        schedule_summary schedule_people schedule_person schedule_compare schedule_adjust schedule_publishing
        draft_updates import import_template plan_import plan_workbook upload upload_list upload_discard
        api-imports-detail api-imports-preview api-imports-choices api-imports-confirm
        {" ".join(f"api-{kind.replace('_', '-')}s-detail" for kind in (*RECORDS, "rule", "plan", "run"))}
        api-plans-readiness api-plans-roll-forward api-runs-progress api-runs-stop api-schedules-summary
        campus_clashes api-timetables-clashes
        run_mend api-run-mends api-schedules-scorecard
        api-proposals-detail api-schedules-exceptions schedule_rules""",
    "chair": """draft_open draft_move draft_place draft_pin draft_undo draft_redo draft_update draft_solve draft_take
        draft_dismiss schedule_open schedule_reasons schedule_submit schedule_withdraw schedule_rename schedule_delete
        draft_cancel draft_reinstate draft_add
        api-draft-cancel-section api-draft-reinstate-section api-draft-add-section
        wishes_weigh api-professors-weigh
        api-schedules-draft api-schedules-update api-schedules-submit api-schedules-withdraw""",
    "admin": f"""departments department_new department_edit department_delete users user_new user_edit
        user_password_link campus_log schedule_approve schedule_return schedule_publish
        campus campus_rooms campus_slots campus_people campus_join campus_import campus_term_import
        {" ".join(f"campus_{kind}_{page}" for kind in ("room", "slot", "person") for page in ("new", "edit", "delete"))}
        api-campus-rooms-detail api-campus-slots-detail api-people-detail api-campus-records-unjoined
        api-campus-records-join
        campus_deadlines campus_remind campus_roll campus_roll_report api-term-reminders api-term-roll-forward
        campus_rules campus_rule_new campus_rule_reading campus_rule_edit campus_rule_switch campus_rule_delete
        api-campus-rules-detail
        campus_department_runs campus_reconcile campus_run_progress campus_run_stop campus_run_publish
        api-campus-runs-detail api-campus-runs-report api-campus-runs-stop api-campus-runs-publish
        api-campus-runs-department-runs
        campus_room_use campus_public_switch api-timetables-room-use api-timetables-public
        api-schedules-approve api-schedules-return api-schedules-publish""",
}
NEEDS = {name: (role, role) for role, names in LEAST.items() for name in names.split()}
# To read, and to write. Any user may ask for a list, which holds only what they may see.
NEEDS |= {route.name: ("user", "staff") for route in list_routes() if route.name.endswith("-list")}
NEEDS |= {
    **dict.fromkeys(("api-campus-rooms-list", "api-campus-slots-list", "api-people-list"), ("user", "admin")),
    "api-campus-runs-list": ("user", "admin"),
    "api-campus-rules-list": ("user", "admin"),
    "api-term-overview": ("viewer", "admin"),
    "api-term-deadlines": ("viewer", "admin"),
    "api-departments-list": ("user", "admin"),
    "api-departments-detail": ("viewer", "admin"),
    "api-terms-detail": ("viewer", "staff"),
    "api-holidays-detail": ("viewer", "staff"),
}
READ_BY_ALL_DEPARTMENTS = {
    *(f"campus_{page}" for page in ("timetable", "calendar", "free_rooms", "clashes")),
    *(f"api-timetables-{page}" for page in ("classes", "calendar", "free-rooms", "clashes")),
    "term_export",
    "term_download",
    "api-terms-export",
    "api-term-overview",
    "api-term-deadlines",
    "api-terms-detail",
    "api-holidays-detail",
}


@pytest.fixture
def visitors(full_plan):
    users = {role: make_user(role, full_plan) for role in RANKS[2:]}
    users["outsider"] = make_user("chair", make_plan(department="Physics", term="Fall 2030"), name="outsider")
    users["user"] = make_user("viewer", full_plan, name="user")
    users["user"].memberships.all().delete()
    clients = {"anyone": Client()}
    for role, user in users.items():
        clients[role] = Client()
        clients[role].force_login(user)
    return clients


def outcome(client, method, address):
    """Nothing that a request does is kept."""
    cookies = client.cookies.output()
    with transaction.atomic():
        answer = client.generic(method, address)
        transaction.set_rollback(True)
    if address == "/sign-out/":
        client.cookies.load(cookies.replace("Set-Cookie: ", ""))
    if answer.status_code == 401 or answer.get("Location", "").startswith("/sign-in/?next="):
        return "refused"
    return {403: "refused", 404: "not found", 405: "no such method"}.get(answer.status_code, "let in")


def is_allowed(visitor, route, method):
    least = NEEDS[route.name][method != "GET"]
    if visitor != "outsider":
        return RANKS.index(visitor) >= RANKS.index(least)
    shared = route.model is None or (route.name in READ_BY_ALL_DEPARTMENTS and method == "GET")
    return shared and least != "admin"


def test_every_route_lets_in_exactly_those_it_should(full_plan, visitors):
    rows, wrong = make_rows(full_plan), []
    assert {route.name for route in list_routes()} == NEEDS.keys()
    for route in list_routes():
        address = route.address(rows)
        for method in ("GET", "POST", "PATCH", "DELETE"):
            if (for_admin := outcome(visitors["admin"], method, address)) == "no such method":
                continue
            assert for_admin == "let in" or route.model is None, (method, address)
            for visitor, client in visitors.items():
                seen = outcome(client, method, address)
                right = seen == for_admin if is_allowed(visitor, route, method) else seen in ("refused", "not found")
                if not right:
                    wrong.append(f"{visitor}: {method} {route.name} was {seen}")
    assert wrong == []


@pytest.mark.parametrize("state", [state for state in Schedule.State if state != Schedule.State.PUBLISHED])
def test_a_viewer_finds_no_schedule_that_is_not_published(full_plan, visitors, state):
    rows = make_rows(full_plan, state)
    routes = [route for route in list_routes() if route.model is Schedule]
    seen = {outcome(visitors["viewer"], "GET", route.address(rows)) for route in routes}
    assert seen == {"not found", "no such method"}


def test_lists_hold_nothing_of_another_department(full_plan, visitors):
    rows = make_rows(full_plan)
    for route in list_routes():
        if route.name.endswith("-list") and route.name not in ("api-imports-list", "api-rule-kinds-list"):  # no rows
            model = next(each.model for each in list_routes() if each.name == route.name.replace("-list", "-detail"))
            ids = [row["id"] for row in visitors["outsider"].get(route.address(rows)).json()["results"]]
            assert (rows[model].pk in ids) == (model in (Term, Holiday)), route.name
    assert rows[Department].name not in visitors["outsider"].get("/").text


def test_pages_forbid_inline_code_and_other_hosts(client, db):
    policy = client.get("/sign-in/")["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert not any(loose in policy for loose in ("unsafe", "*", "http"))
