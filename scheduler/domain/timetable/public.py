"""Letting anyone read a term's published timetable."""

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.log import log_change
from scheduler.models import PublicTimetable, Term


def is_public(term: Term) -> bool:
    return PublicTimetable.objects.filter(term=term).exists()


@transaction.atomic
def switch_public_timetable(user: User, term: Term, on: bool) -> None:
    rows = PublicTimetable.objects
    if rows.get_or_create(term=term)[1] if on else rows.filter(term=term).delete()[0]:
        log_change(user, None, "switched on" if on else "switched off", f"the public timetable of {term}")
