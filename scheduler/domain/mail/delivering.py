"""Emptying the outbox. Every worker does it beside its runs, and needs no broker for it."""

import logging
from collections.abc import Callable
from datetime import timedelta
from smtplib import SMTPRecipientsRefused, SMTPResponseException
from threading import Event

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import connection
from django.db.models import Case, F, Q, QuerySet, Value, When
from django.db.models.functions import Now

from scheduler.models import Letter

log = logging.getLogger(__name__)
State = Letter.State

LOOK_EVERY = 3  # seconds
PAUSES = [timedelta(minutes=each) for each in (1, 5, 30)]  # before the second try, the third and the last
LOST_AFTER = timedelta(minutes=10)
STALE_AFTER = timedelta(days=2)  # so that restoring an old backup sends nothing


def keep_delivering(closing: Event) -> None:
    """The work of a thread of its own, so that mail never waits for a run."""
    while not closing.wait(LOOK_EVERY):
        try:
            deliver_letters(closing.is_set)
        except Exception as error:
            log.warning("The outbox can't be emptied: %s", error)
        finally:
            connection.close()  # a process that is forked later must not share it


def deliver_letters(closing: Callable[[], bool] = lambda: False) -> None:
    """Send those that are due. However many workers do so at once, each letter goes to one of them."""
    _give_up(State.SENDING, Q(tried_at__lt=Now() - LOST_AFTER), "The worker stopped, so it may or may not have gone.")
    _give_up(State.WAITING, Q(posted_at__lt=Now() - STALE_AFTER), "No worker took it up for two days.")
    if not (due := list(_due().values_list("pk", flat=True))):
        return
    if not settings.EMAIL_HOST:
        _put_off(_due(), "The worker has no mail server. An admin must set EMAIL_HOST there too.")
        return
    server = get_connection()
    try:
        server.open()
    except OSError as error:
        _put_off(_due(), f"The mail server failed ({error}).")
        return
    with server:
        for key in due:
            if closing():
                break
            if _due().filter(pk=key).update(state=State.SENDING, tried_at=Now()) and not _send(server, key):
                break


def _due() -> QuerySet[Letter]:
    rested = Q(tries=0)
    for tries, pause in enumerate(PAUSES, 1):
        rested |= Q(tries=tries, tried_at__lte=Now() - pause)
    return Letter.objects.filter(rested, state=State.WAITING)


def _send(server: BaseEmailBackend, key: int) -> bool:
    """False if the connection is of no more use."""
    row = Letter.objects.filter(pk=key)
    for letter in row:  # none, if its term has just been deleted
        message = EmailMessage(letter.subject, letter.body, to=[letter.to], reply_to=letter.reply_to.split())
        try:
            server.send_messages([message])
        except (OSError, ValueError) as error:
            if not _is_final(error):
                _put_off(row, f"The mail server failed ({error}).")
                return False
            row.update(state=State.FAILED, failure=f"The mail server refused the letter to {letter.to}.")
        else:
            row.update(state=State.SENT, failure="")
    return True


def _is_final(error: Exception) -> bool:
    """Codes from 400 to 499 ask for another try."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    return error.smtp_code >= 500 if isinstance(error, SMTPResponseException) else not isinstance(error, OSError)


def _put_off(letters: QuerySet[Letter], failure: str) -> None:
    state = Case(When(tries__gte=len(PAUSES), then=Value(State.FAILED)), default=Value(State.WAITING))
    letters.update(state=state, tries=F("tries") + 1, tried_at=Now(), failure=failure)


def _give_up(state: str, overdue: Q, failure: str) -> None:
    letters = Letter.objects.filter(overdue, state=state)
    if letters.exists():  # an UPDATE would wait for SQLite's one writer even to change nothing
        letters.update(state=State.FAILED, failure=failure)
