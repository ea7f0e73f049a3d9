"""Reminding the chairs and staff of late departments."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.domain.mail import last_letters, post_letters
from scheduler.domain.progress.deadlines import spell_day
from scheduler.domain.progress.standing import Due, Standing, find_standings
from scheduler.domain.records.revisions import take_turn
from scheduler.models import Department, Letter, Membership, Role, Term
from solver.numbers import join_names

LONGEST_NOTE = 2000
_OWED = {
    "wishes": "Professors' wishes were due",
    "draft": "A draft schedule was due",
    "submission": "The schedule was to be submitted",
    "publishing": "The schedule was to be published",
}


class Reminder(NamedTuple):
    standing: Standing
    addresses: list[str]
    unreachable: list[str]  # chairs and staff who have no address
    subject: str
    body: str
    last: Letter | None


def draft_reminders(term: Term, site: str, note: str = "") -> list[Reminder]:
    """One for each late department, the latest first. ``site`` is the address at which they sign in."""
    late = sorted((each for each in find_standings(term) if each.overdue), key=lambda each: -each.days_late)
    members = Membership.objects.filter(role__in=(Role.CHAIR, Role.STAFF), user__is_active=True)
    people = defaultdict(list)
    for member in members.select_related("user").order_by("role", "user__username"):
        people[member.department_id].append(member.user)
    letters = {e.topic: e for e in last_letters(Letter.objects.filter(plan=None, topic__startswith=_topic(term)))}
    return [
        Reminder(
            each,
            list(dict.fromkeys(user.email for user in people[each.department.pk] if user.email)),
            [user.get_full_name() or user.username for user in people[each.department.pk] if not user.email],
            f"Reminder: the {term} schedule of {each.department}",
            _body(term, each, site, note),
            letters.get(_topic(term, each.department)),
        )
        for each in late
    ]


@transaction.atomic
def remind_late(
    user: User, term: Term, site: str, note: str = "", departments: Collection[int] | None = None
) -> tuple[int, list[Reminder]]:
    """Those that are still late, by default all. Gives the number of letters, and the reminders that were meant.

    Nobody is written to twice within an hour.
    """
    take_turn(term)
    late = draft_reminders(term, site, note)
    if not (chosen := [e for e in late if departments is None or e.standing.department.pk in departments]):
        raise Refused("Choose a department that is late." if late else "No department is late.")
    topics = {_topic(term, each.standing.department): each for each in chosen}
    letters = [Letter(topic=t, to=to, subject=e.subject, body=e.body) for t, e in topics.items() for to in e.addresses]
    if posted := post_letters(user, letters):
        names = sorted({topics[each.topic].standing.department.name for each in posted})
        log_change(user, None, "reminded", f"{join_names(names)} of the deadlines of {term}")
    return len(posted), chosen


def _topic(term: Term, department: Department | None = None) -> str:
    return f"campus-reminder:{term.pk}:{department.pk if department else ''}"


def _body(term: Term, standing: Standing, site: str, note: str) -> str:
    owed = "\n".join(_owed(standing, each) for each in standing.overdue)
    coming = next((each for each in standing.due if not each.met and not each.days_late), None)
    paragraphs = (
        f"The registrar is waiting for the {term} schedule of {standing.department}.",
        owed,
        coming and f"The next deadline is for {coming.stage}, on {spell_day(coming.day)}.",
        note.strip(),
        f"Sign in at {site}",
    )
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _owed(standing: Standing, due: Due) -> str:
    text = f"{_OWED[due.stage]} by {spell_day(due.day)}, {due.days_late} day{'s' * (due.days_late != 1)} ago."
    answers = f" {standing.answered} of {standing.professors} have answered."
    return text + (answers if due.stage == "wishes" and standing.professors else "")
