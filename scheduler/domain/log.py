"""Writing to the log."""

from collections.abc import Iterable

from django.contrib.auth.models import User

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
