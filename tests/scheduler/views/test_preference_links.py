from datetime import timedelta
from smtplib import SMTPRecipientsRefused, SMTPServerDisconnected

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.urls import reverse
from django.utils import timezone

from scheduler.domain.mail import deliver_letters
from scheduler.models import PreferenceLink
from solver import Meetings
from tests.builders import course, problem, professor
from tests.pages import form_values, said, send
from tests.web import make_plan

AWAY = "M 09:00-11:00; T 06:15-08:40; F 00:00-24:00"


@pytest.fixture
def plan(db):
    ada = professor("Ada", 13.25, email="ada@example.edu", unavailable=Meetings.parse(AWAY))
    people = [ada, professor("Bodil", email="bodil@example.edu"), professor("Cyrus")]
    return make_plan(problem(people, [course("ART 1", "Ada"), course("ART 2", "Ada"), course("ZOO 9", "Bodil")], []))


@pytest.fixture
def staff(client_for, plan):
    client = client_for("staff", plan)
    send(client, reverse("preference_links", args=[plan.pk]))
    client.get("/")  # shows the message
    return client


def address(name="Ada"):
    return reverse("preference_answer", args=[PreferenceLink.objects.get(professor__name=name).token])


def test_a_professor_answers_without_an_account(client, staff, plan):
    plan.professors.update(levels_suggested=True)
    own, others = plan.courses.first(), plan.courses.last()
    wishes = {f"wish-{own.pk}": "avoids", f"wish-{others.pk}": "prefers"}
    done = send(client, address(), morning="highest", unavailable=["2-14", "2-15"], credit_target=0, **wishes)
    assert "Your preferences are saved" in client.get(done.url).text
    ada = plan.professors.first()
    assert (ada.morning, ada.unavailable, ada.levels_suggested) == ("highest", "T 06:15-08:40; W 14:00-16:00", False)
    assert (list(ada.avoids.all()), list(ada.prefers.all()), ada.credit_target) == ([own], [], 13.25)
    assert plan.log.first().who == "Ada (by preference link)"
    page = staff.get(reverse("preference_links", args=[plan.pk]), {"waiting": 1})
    assert "1 of 3 has answered" in page.text
    assert [each.name for each in page.context["page"]] == ["Bodil", "Cyrus"]


def test_times_that_are_off_the_grid_survive(client, staff, plan):
    page = client.get(address())
    assert set(form_values(page)["unavailable"]) == {"0-9", "0-10", "4-all"}
    send(client, page)
    assert plan.professors.first().unavailable == AWAY


def test_a_time_that_cant_be_read_keeps_the_rest_of_the_answer(client, staff):
    failed = send(client, address(), evening="least", unavailable=["3-8"], **{"unavailable-other": "after lunch"})
    kept = form_values(failed)
    assert (kept["evening"], kept["unavailable"], kept["unavailable-other"]) == (["least"], ["3-8"], ["after lunch"])
    assert not PreferenceLink.objects.exclude(answered_at=None).exists()


def test_the_page_shows_nothing_else_and_is_neither_kept_nor_indexed(client, staff):
    page = client.get(address())
    assert [secret for secret in ("Bodil", "ZOO 9", "13.25", "example.edu", "/plans/") if secret in page.text] == []
    assert "no-store" in page["Cache-Control"] and "noindex" in page["X-Robots-Tag"]
    assert page["Referrer-Policy"] == "same-origin"


def test_only_a_change_to_what_the_page_showed_interrupts(client, staff, plan):
    page = client.get(address())
    plan.professors.update(credit_target=77.5, revision=5)
    assert send(client, page).status_code == 302
    plan.professors.update(evening="least")
    warned = send(client, page, morning="normal")
    assert "Evening: from" in warned.text and "77.5" not in warned.text
    send(client, warned)
    assert plan.professors.values_list("morning", "evening").first() == ("normal", "least")


def test_expired_revoked_and_unknown_links_all_look_alike(client, staff, plan):
    expired, revoked, left = map(address, ("Ada", "Bodil", "Cyrus"))
    PreferenceLink.objects.filter(professor__name="Ada").update(expires_at=timezone.now() - timedelta(seconds=1))
    staff.post(reverse("preference_link_revoke", args=[plan.professors.get(name="Bodil").pk]))
    plan.professors.filter(name="Cyrus").update(active=False)
    pages = [client.post(each, {"morning": "least"}) for each in (expired, revoked, left, "/preferences/None/")]
    assert len({(page.status_code, page.text) for page in pages}) == 1 and pages[0].status_code == 404
    assert not plan.professors.filter(morning="least").exists()


def test_reopening_keeps_addresses_but_never_revives_a_revoked_one(client, staff, plan):
    kept, revoked, bodil = address(), address("Bodil"), plan.professors.get(name="Bodil")
    staff.post(reverse("preference_link_revoke", args=[bodil.pk]))
    send(staff, reverse("preference_links", args=[plan.pk]))
    assert (address(), PreferenceLink.objects.get(professor=bodil).token) == (kept, None)
    staff.post(reverse("preference_link_open", args=[bodil.pk]))
    assert [client.get(each).status_code for each in (revoked, address("Bodil"))] == [404, 200]


def test_the_last_day_is_not_in_the_past(staff, plan):
    assert "Choose today" in send(staff, reverse("preference_links", args=[plan.pk]), last_day="2001-01-01").text


def test_links_are_listed_for_a_mail_merge(staff, plan):
    rows = staff.get(reverse("preference_links_download", args=[plan.pk])).text.splitlines()
    assert rows[1] == f"Ada,ada@example.edu,http://testserver{address()},no"


def mail(staff, plan):
    return said(staff.post(reverse("preference_links_mail", args=[plan.pk])))


def test_each_is_mailed_their_own_link_once_and_outside_the_request(client_for, plan, settings, mailoutbox):
    staff = client_for("staff", plan)
    assert "no mail server" in mail(staff, plan) and not PreferenceLink.objects.exists()
    settings.EMAIL_HOST = "localhost"
    assert "2 letters are on their way. Not mailed. Cyrus: no email address." in mail(staff, plan)
    mail(staff, plan)
    assert mailoutbox == []
    deliver_letters()
    mail(staff, plan)
    deliver_letters()
    assert [letter.to for letter in mailoutbox] == [["ada@example.edu"], ["bodil@example.edu"]]
    assert address() in mailoutbox[0].body and address() not in mailoutbox[1].body


def test_only_those_yet_to_answer_are_reminded(client, staff, plan, settings, mailoutbox):
    settings.EMAIL_HOST = "localhost"
    mail(staff, plan)
    deliver_letters()
    send(client, address())
    plan.letters.update(tried_at=timezone.now() - timedelta(days=1))
    PreferenceLink.objects.update(expires_at=timezone.now())
    mail(staff, plan)
    deliver_letters()
    assert [(each.to[0][:5], each.subject[:8]) for each in mailoutbox[1:]] == [
        ("bodil", "Your tea"),
        ("bodil", "Reminder"),
    ]
    assert [client.get(address(name)).status_code for name in ("Ada", "Bodil")] == [404, 200]


def test_a_revoked_link_is_not_mailed(staff, plan, settings, mailoutbox):
    settings.EMAIL_HOST = "localhost"
    mail(staff, plan)
    staff.post(reverse("preference_link_revoke", args=[plan.professors.first().pk]))
    mail(staff, plan)
    deliver_letters()
    assert [letter.to for letter in mailoutbox] == [["bodil@example.edu"]]


@pytest.mark.parametrize(
    ("error", "report"),
    [(SMTPRecipientsRefused({}), "refused the letter to bodil@"), (SMTPServerDisconnected("gone"), "failed (gone)")],
)
def test_a_failure_to_mail_is_reported(staff, plan, settings, monkeypatch, error, report):
    def send_messages(self, letters):
        if letters[0].to == ["bodil@example.edu"]:
            raise error

    settings.EMAIL_HOST = "localhost"
    monkeypatch.setattr(EmailBackend, "send_messages", send_messages)
    mail(staff, plan)
    deliver_letters()
    page = staff.get(reverse("preference_links", args=[plan.pk])).text
    assert report in page and page.count("Mailed ") == 1
