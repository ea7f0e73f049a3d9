"""Writing to the log."""

from collections.abc import Iterable

from django.contrib.auth.models import User
from django.db.models import Count, Q, QuerySet

from scheduler.models import LogEntry, Plan


def log_change(
    author: User | str, plan: Plan | None, action: str, subject: object, changes: Iterable[tuple[str, str, str]] = ()
) -> LogEntry:
    """An entry reads "author action subject". ``author`` is a name for someone without an account."""
    user = author if isinstance(author, User) else None
    who = (user.get_full_name() or user.username) if user else str(author)
    return LogEntry.objects.create(
        plan=plan, user=user, who=who, action=action, subject=str(subject), changes=[list(each) for each in changes]
    )


def count_edits(plans: QuerySet[Plan]) -> dict[int | None, int]:
    """Every change is logged: under its plan, or under none if it is to a term or a department.

    So what was worked out before a transaction still holds in it, if these are as they were before that work.
    """
    entries = LogEntry.objects.filter(Q(plan__in=plans) | Q(plan=None))
    return dict(entries.order_by().values_list("plan").annotate(Count("pk")))
