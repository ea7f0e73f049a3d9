"""Making, revoking and mailing preference links, and taking a professor's answer."""

import secrets
from collections.abc import Callable, Iterable
from datetime import date, datetime, time, timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from django.db.models import Max, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.records import Related, save_record
from scheduler.domain.records.revisions import take_turn
from scheduler.models import Plan, PreferenceLink, Professor

USUAL_DAYS = 21
LONGEST_DAYS = 366


def links_in_use(plan: Plan) -> QuerySet[PreferenceLink]:
    links = plan.preference_links.filter(token__isnull=False, expires_at__gt=timezone.now(), professor__active=True)
    return links.select_related("professor").order_by("professor__name")


def usual_last_day(plan: Plan) -> date:
    """That of the links in use, or else three weeks from now."""
    latest = links_in_use(plan).aggregate(latest=Max("expires_at"))["latest"]
    return timezone.localdate(latest, ZoneInfo(plan.term.time_zone)) if latest else _today(plan) + timedelta(USUAL_DAYS)


def _today(plan: Plan) -> date:
    return timezone.localdate(timezone=ZoneInfo(plan.term.time_zone))


@transaction.atomic
def open_links(user: User, plan: Plan, professors: Iterable[Professor], last_day: date) -> int:
    """Give each a link that works through ``last_day``. One they already have keeps its address, unless revoked."""
    if not 0 <= (last_day - _today(plan)).days <= LONGEST_DAYS:
        raise Invalid({"last_day": ["Choose today, or a day within the next year."]})
    take_turn(plan)
    expires_at = datetime.combine(last_day, time(23, 59, 59), ZoneInfo(plan.term.time_zone))
    known, links = {link.professor_id: link for link in plan.preference_links.all()}, []
    for professor in (each for each in professors if each.active and each.plan_id == plan.pk):
        link = known.get(professor.pk) or PreferenceLink(plan=plan, professor=professor)
        if not link.token:
            link.token, link.mailed_at = secrets.token_urlsafe(24), None
        link.expires_at = expires_at
        links.append(link)
    stored, new = [link for link in links if link.pk], [link for link in links if not link.pk]
    PreferenceLink.objects.bulk_update(stored, ["token", "mailed_at", "expires_at"], 500)
    PreferenceLink.objects.bulk_create(new, 500)
    if links:
        whose = links[0].professor if len(links) == 1 else f"{len(links)} professors"
        log_change(user, plan, "opened preference links for", whose, [("Last day", "", str(last_day))])
    return len(links)


@transaction.atomic
def revoke_link(user: User, professor: Professor) -> None:
    if PreferenceLink.objects.filter(professor=professor, token__isnull=False).update(token=None):
        log_change(user, professor.plan, "revoked the preference link of", professor)


def mail_links(
    user: User, plan: Plan, links: Iterable[PreferenceLink], address_of: Callable[[PreferenceLink], str]
) -> tuple[int, list[str]]:
    """Send each of these links in use to its professor. Gives how many went, and a sentence for each that didn't."""
    if not settings.EMAIL_HOST:
        raise Refused("This site has no mail server. Copy the links and send them yourself.")
    sent, failures = 0, []
    try:
        with get_connection() as connection:
            for link in links:
                if failure := _send(connection, _letter(user, link, address_of(link)), link):
                    failures.append(f"{link.professor}: {failure}.")
                else:
                    sent += PreferenceLink.objects.filter(pk=link.pk).update(mailed_at=timezone.now())
    except OSError as error:
        failures.append(f"The mail server failed ({error}), so no more were sent. Try again, or copy the links.")
    if sent:
        log_change(user, plan, "mailed", f"{sent} preference link{'' if sent == 1 else 's'}")
    return sent, failures


def _letter(user: User, link: PreferenceLink, address: str) -> EmailMessage:
    context = {"link": link, "address": address, "sender": user.get_full_name()}
    return EmailMessage(
        subject=" ".join(f"Your teaching preferences for {link.plan.term}".split()),
        body=render_to_string("preferences/letter.txt", context),
        to=[link.professor.email],
        reply_to=[user.email] if user.email else None,
    )


def _send(connection: BaseEmailBackend, letter: EmailMessage, link: PreferenceLink) -> str:
    """Why this one letter didn't go. A failure of the server itself is raised."""
    if not link.professor.email:
        return "no email address"
    try:
        connection.send_messages([letter])
    except (SMTPRecipientsRefused, SMTPDataError, ValueError):
        return f"the mail server refused the letter to {link.professor.email}"
    return ""


@transaction.atomic
def save_answer(author: User | str, professor: Professor, wishes: Related) -> None:
    """``professor`` has the levels and times that they gave, which are then no longer suggestions."""
    professor.levels_suggested = False
    save_record(author, professor, wishes)
    PreferenceLink.objects.filter(professor=professor).update(answered_at=timezone.now())
