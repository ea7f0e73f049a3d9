"""Moving part-term dates into another term."""

from datetime import date, timedelta

from scheduler.models import Term

Span = tuple[date | None, date | None]


def weeks_between(old: date, new: date) -> timedelta:
    """Whole weeks, so that a date moved by them keeps its weekday."""
    return timedelta(weeks=round((new - old).days / 7))


def shift_dates(dates: Span, old: Term, new: Term) -> Span | None:
    """The same weeks and weekdays of the new term, if it has them. What began or ended with the term still does."""
    if not (old.starts_on and new.starts_on):
        return None
    first, last = dates
    weeks = weeks_between(old.starts_on, new.starts_on)
    try:
        if first:
            first = new.starts_on if first <= old.starts_on else max(first + weeks, new.starts_on)
        if last and new.ends_on and old.ends_on and last >= old.ends_on:
            last = new.ends_on
        elif last:
            last = min(last + weeks, new.ends_on or date.max)
    except OverflowError:
        return None
    return (first, last) if (first or new.starts_on) <= (last or new.ends_on or date.max) else None
