"""Mailing preference links, and reminders of them."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.domain.mail import last_letters, post_letters
from scheduler.domain.preference_links import links_in_use, open_links, topic_of
from scheduler.models import Letter, Plan, PreferenceLink, Professor

Addresses = Callable[[PreferenceLink], str]


def yet_to_answer(plan: Plan) -> QuerySet[Professor]:
    """Without those whose link was revoked."""
    revoked = plan.preference_links.filter(token=None).values("professor")
    return plan.professors.filter(active=True, preference_link__answered_at=None).exclude(pk__in=revoked)


def letters_with_links(plan: Plan) -> dict[str, Letter]:
    """The latest to each professor, by its topic."""
    return {each.topic: each for each in last_letters(plan.letters.filter(topic__startswith="preference-link:"))}


@transaction.atomic
def ask_everyone(user: User, plan: Plan, last_day: date, address_of: Addresses) -> tuple[int, list[str]]:
    """Mail all who have yet to answer, first opening their links through ``last_day`` where need be."""
    zone = ZoneInfo(plan.term.time_zone)
    ready = {each.professor_id for each in links_in_use(plan) if each.expires_at.astimezone(zone).date() == last_day}
    open_links(user, plan, [each for each in yet_to_answer(plan) if each.pk not in ready], last_day)
    return mail_links(user, plan, links_in_use(plan).filter(answered_at=None), address_of)


@transaction.atomic
def mail_links(
    user: User, plan: Plan, links: Iterable[PreferenceLink], address_of: Addresses, gap: timedelta = timedelta(hours=1)
) -> tuple[int, list[str]]:
    """Put a letter to each in the outbox, unless they had one within ``gap``.

    Gives how many that was, and a sentence for each professor who can't be mailed.
    """
    if not settings.EMAIL_HOST:
        raise Refused("This site has no mail server. Copy the links and send them yourself.")
    by_topic = {topic_of(link.professor): link for link in links}
    reached = set(plan.letters.filter(state=Letter.State.SENT).values_list("topic", "to"))
    letters = [
        _letter(user, plan, link, address_of(link), (topic, link.professor.email) in reached and not link.answered_at)
        for topic, link in by_topic.items()
        if link.professor.email
    ]
    if posted := [by_topic[each.topic] for each in post_letters(user, letters, gap)]:
        for link in posted:
            link.mailed_at = timezone.now()
        PreferenceLink.objects.bulk_update(posted, ["mailed_at"], 500)
        log_change(user, plan, "mailed", f"{len(posted)} preference link{'' if len(posted) == 1 else 's'}")
    return len(posted), [
        f"{each.professor}: no email address." for each in by_topic.values() if not each.professor.email
    ]


def _letter(user: User, plan: Plan, link: PreferenceLink, address: str, reminder: bool) -> Letter:
    context = {"plan": plan, "link": link, "address": address, "sender": user.get_full_name(), "reminder": reminder}
    return Letter(
        plan=plan,
        topic=topic_of(link.professor),
        to=link.professor.email,
        subject=f"{'Reminder: your' if reminder else 'Your'} teaching preferences for {plan.term}",
        body=render_to_string("preferences/letter.txt", context),
    )
