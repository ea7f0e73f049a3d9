"""Putting letters in the outbox, and seeing what became of them."""

from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max, Q, QuerySet
from django.db.models.functions import Now

from scheduler import runner
from scheduler.domain.errors import Refused
from scheduler.domain.records.revisions import take_turn
from scheduler.models import Letter


@transaction.atomic
def post_letters(
    sender: User, letters: Iterable[Letter], unless_within: timedelta = timedelta(hours=1)
) -> list[Letter]:
    """Gives those that were posted. Replies go to ``sender``.

    One is left out if a letter of its plan, topic and address is on its way, or went ``unless_within`` ago or less.
    """
    if not settings.EMAIL_HOST:
        raise Refused("This site has no mail server.")
    letters = list(letters)
    plans = sorted({letter.plan for letter in letters if letter.plan}, key=lambda plan: plan.pk)
    for plan in plans:
        take_turn(plan)
    lately = Q(state=Letter.State.SENT, tried_at__gt=Now() - unless_within)
    on_its_way = Q(state__in=[Letter.State.WAITING, Letter.State.SENDING])
    known = Letter.objects.filter(lately | on_its_way, Q(plan__in=plans) | Q(plan=None))
    seen: set[tuple[int | None, str, str]] = set(known.values_list("plan", "topic", "to"))
    posted = []
    for letter in letters:
        if (key := (letter.plan_id, letter.topic, letter.to)) not in seen:
            seen.add(key)
            letter.subject, letter.reply_to = " ".join(letter.subject.split()), sender.email
            posted.append(letter)
    if posted and not settings.BROKER_URL:
        transaction.on_commit(runner.wake)  # starts it again, if it has died
    return Letter.objects.bulk_create(posted, 500)


def last_letters(letters: QuerySet[Letter]) -> QuerySet[Letter]:
    """Of these, the latest for each plan and topic."""
    latest = letters.order_by().values("plan", "topic").annotate(last=Max("pk")).values("last")
    return Letter.objects.filter(pk__in=latest).defer("body")
