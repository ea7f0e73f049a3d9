"""Making and revoking preference links, and taking a professor's answer."""

import secrets
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

import solver
from scheduler.domain.errors import Invalid
from scheduler.domain.log import log_change
from scheduler.domain.records import Related, save_record
from scheduler.domain.records.revisions import claim, take_turn
from scheduler.domain.wishes.claims import claims_in
from scheduler.domain.wishes.ranking import rank_wishes
from scheduler.models import Plan, PreferenceLink, Professor

USUAL_DAYS = 21
LONGEST_DAYS = 366


def links_in_use(plan: Plan) -> QuerySet[PreferenceLink]:
    links = plan.preference_links.filter(token__isnull=False, expires_at__gt=timezone.now(), professor__active=True)
    return links.select_related("professor").order_by("professor__name")


def topic_of(professor: Professor) -> str:
    """Of the letters that carry their link."""
    return f"preference-link:{professor.pk}"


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
        professor.plan.letters.filter(topic=topic_of(professor)).delete()  # so that none goes with a dead address
        log_change(user, professor.plan, "revoked the preference link of", professor)


@transaction.atomic
def save_answer(
    author: User | str,
    professor: Professor,
    wishes: Related,
    ranked: Iterable[solver.Rule] | None = None,
    comment: str | None = None,
) -> None:
    """``professor`` has the levels and times that they gave, which are then no longer suggestions.

    Their ranked wishes and their comment stay as they are unless given.
    """
    take_turn(professor.plan)
    professor.levels_suggested = False
    professor.claimed = claims_in(professor, claim(professor, professor.revision))
    save_record(author, professor, wishes)
    if ranked is not None:
        rank_wishes(author, professor, ranked)
    link = PreferenceLink.objects.filter(professor=professor)
    link.update(answered_at=timezone.now())
    before = link.values_list("comment", flat=True).first()
    if comment is not None and link.exclude(comment=comment).update(comment=comment):
        log_change(
            author, professor.plan, "changed", f"the comment of {professor}", [("Comment", before or "", comment)]
        )
