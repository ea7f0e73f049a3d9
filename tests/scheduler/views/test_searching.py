"""Case makes no difference in any alphabet, on SQLite as on PostgreSQL."""

import pytest
from django.urls import reverse

from scheduler.domain.errors import Invalid
from scheduler.domain.records import save_record
from scheduler.models import Professor, Room
from tests.web import make_plan


@pytest.mark.parametrize(("name", "typed"), [("Émile", "émile"), ("Ольга", "ОЛЬГА"), ("Åsa_Ström", "åSA_STRÖ")])
def test_every_search_finds_a_name_whatever_its_case(client_for, db, name, typed):
    plan, admin = make_plan(), client_for("admin")
    save_record("Someone", Professor(plan=plan, name=name, credit_target=3))
    save_record("Someone", Room(plan=plan, name="Hall", seats=9, features=[f"{name} piano"]))
    type(admin.user).objects.create(username="kim", last_name=name)

    def found(route, *args, q=typed):
        return [str(row) for row in admin.get(reverse(route, args=args), {"q": q}).context["page"]]

    assert (found("professors", plan.pk), found("rooms", plan.pk), found("users")) == ([name], ["Hall"], ["kim"])
    assert found("log", plan.pk) == ["Someone added the room Hall", f"Someone added the professor {name}"]
    assert admin.get("/api/v1/professors/", {"search": typed}).json()["count"] == 1
    assert found("professors", plan.pk, q="%") == found("professors", plan.pk, q="__") == []


def test_a_name_that_differs_only_in_case_is_a_duplicate(db):
    plan = make_plan()
    save_record("Someone", Professor(plan=plan, name="Émile Zola", credit_target=3))
    with pytest.raises(Invalid, match="already a professor Émile Zola"):
        save_record("Someone", Professor(plan=plan, name="émile zola", credit_target=3))
