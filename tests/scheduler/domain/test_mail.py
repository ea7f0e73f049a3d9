from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from smtplib import SMTPRecipientsRefused, SMTPServerDisconnected

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.db import connection
from django.db.models import F

from scheduler import runner
from scheduler.domain.mail import deliver_letters, last_letters, post_letters
from scheduler.models import Letter
from tests.builders import problem
from tests.web import make_plan, make_user


@pytest.fixture
def post(db, settings, monkeypatch):
    settings.EMAIL_HOST = "localhost"
    monkeypatch.setattr(runner, "wake", lambda: True)
    plan, sender = make_plan(problem([], [], [])), make_user("admin")
    return lambda *names: post_letters(
        sender, [Letter(plan=plan, topic=name, to=f"{name}@example.edu", subject="A\nB", body="C") for name in names]
    )


def pass_time(**time):
    Letter.objects.update(tried_at=F("tried_at") - timedelta(**time), posted_at=F("posted_at") - timedelta(**time))


def states():
    return [letter.state for letter in last_letters(Letter.objects.all())]


def fail(monkeypatch, method, error, to=None):
    def failing(self, letters=()):
        if not to or letters[0].to == [to]:
            raise error

    monkeypatch.setattr(EmailBackend, method, failing)


def test_a_letter_goes_once_within_the_hour(post, mailoutbox):
    assert (len(post("ada", "ada")), post("ada"), mailoutbox) == (1, [], [])
    deliver_letters()
    deliver_letters()
    assert ([(each.to, each.subject) for each in mailoutbox], post("ada")) == ([(["ada@example.edu"], "A B")], [])
    pass_time(minutes=61)
    assert post("ada") and states() == ["waiting"]


@pytest.mark.parametrize("method", ["open", "send_messages"])
def test_a_failing_server_is_tried_four_times_with_pauses(post, monkeypatch, method):
    post("ada")
    fail(monkeypatch, method, SMTPServerDisconnected("gone"))
    seen = []
    for minutes in (0, 0, 2, 6, 31):
        pass_time(minutes=minutes)
        deliver_letters()
        seen.append(Letter.objects.values_list("tries", "state").get())
    assert seen == [(1, "waiting"), (1, "waiting"), (2, "waiting"), (3, "waiting"), (4, "failed")]
    assert Letter.objects.get().failure == "The mail server failed (gone)." and post("ada")


@pytest.mark.parametrize(("code", "state"), [(550, "failed"), (450, "waiting")])
def test_a_refused_address_holds_up_no_other(post, monkeypatch, code, state):
    post("ada", "bodil")
    fail(monkeypatch, "send_messages", SMTPRecipientsRefused({"ada": (code, b"No")}), "ada@example.edu")
    deliver_letters()
    deliver_letters()
    assert states() == [state, "sent"]


@pytest.mark.parametrize(("state", "time"), [("sending", {"minutes": 11}), ("waiting", {"days": 3})])
def test_a_lost_or_stale_letter_is_not_sent(post, mailoutbox, state, time):
    post("ada")
    Letter.objects.update(state=state, tried_at=F("posted_at"))
    pass_time(**time)
    deliver_letters()
    assert (states(), mailoutbox) == (["failed"], [])


@pytest.mark.django_db(transaction=True)
def test_workers_never_send_the_same_letter(post, mailoutbox):
    def work(_):
        deliver_letters()
        connection.close()

    post(*(f"p{number}" for number in range(30)))
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, range(3)))
    assert len(mailoutbox) == len({each.to[0] for each in mailoutbox}) == 30
