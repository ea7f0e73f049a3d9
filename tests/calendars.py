"""Reading a calendar as a calendar program would."""

import recurring_ical_events
from icalendar import Calendar


def expand(data):
    """Every meeting, in order."""
    events = recurring_ical_events.of(Calendar.from_ical(data)).between((2020, 1, 1), (2035, 1, 1))
    return sorted(events, key=lambda event: event.start)


def summaries(data):
    return {str(event["summary"]) for event in expand(data)}
