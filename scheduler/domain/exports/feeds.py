"""A professor's private calendar address, which follows what is published."""

import secrets

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.commitments import find_commitments
from scheduler.domain.errors import Refused
from scheduler.domain.exports.calendars import calendar_classes, require_dates, term_calendar
from scheduler.domain.log import log_change
from scheduler.domain.renames import Renames
from scheduler.domain.review.listings import Listing, listings_of, outside_listing
from scheduler.domain.schedules import placements_of
from scheduler.models import CalendarFeed, Plan, Professor


@transaction.atomic
def open_feed(user: User, professor: Professor) -> CalendarFeed:
    """A professor who has a feed keeps its address."""
    if not professor.active:
        raise Refused(f"{professor} is not teaching this term, so can't have a calendar feed.")
    require_dates(professor.plan.term)
    fields = {"plan": professor.plan, "name": professor.name, "token": secrets.token_urlsafe(24)}
    feed, created = CalendarFeed.objects.get_or_create(professor=professor, defaults=fields)
    if created:
        log_change(user, professor.plan, "made", feed)
    return feed


@transaction.atomic
def revoke_feed(user: User, professor: Professor) -> None:
    feed = CalendarFeed.objects.filter(professor=professor).first()
    if feed and CalendarFeed.objects.filter(pk=feed.pk).delete()[0]:
        log_change(user, professor.plan, "revoked", feed)


def feed_calendar(feed: CalendarFeed) -> bytes:
    plan, (_, shown) = feed.plan, published_classes(feed.plan, feed.professor, feed.name)
    versions = sum(filter(None, plan.term.plans.values_list("published__version", flat=True)))
    return term_calendar(f"{feed.professor}, {plan.term}", plan.term, calendar_classes(plan.pk, shown, versions))


def published_classes(plan: Plan, professor: Professor, former_name: str = "") -> tuple[str, list[Listing]]:
    """Their name in the plan's version in force, if they are in it, and their classes in every department's."""
    name, then = professor.name, ""
    own: list[Listing] = []
    sections: tuple[solver.Section, ...] = ()
    placements: solver.Schedule = {}
    if plan.published:
        listings = listings_of(plan.published, public=True)
        renames, people = Renames.since(plan, plan.published.snapshot_id), listings.by["professor"]
        then = next((each for each in people if renames.name("professor", each) == name), former_name)
        then = then if renames.name("professor", then) in (name, then) else ""
        own = people.get(then, [])
        sections = tuple(each for each in listings.problem.sections if any(each.key in one.keys for one in own))
        at = placements_of(plan.published)
        placements = {each.key: renames.placement(at.get(each.key, each.given)) for each in sections}
    alone = solver.Problem(professors=(solver.Professor(name, professor.credit_target),), sections=sections)
    elsewhere = map(outside_listing, find_commitments(plan, alone, placements))
    return then, [*(each for each in own if not each.department), *elsewhere]
