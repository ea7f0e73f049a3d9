"""Filters that every template has."""

import re
from decimal import Decimal
from fractions import Fraction

from django import template
from django.urls import reverse
from django.utils.html import format_html

from solver.numbers import short_number
from solver.problem import NO_ROOM
from solver.times import MINUTES_A_DAY

register = template.Library()


@register.filter
def number(value: Decimal | Fraction | int | str | None) -> str:
    """Credits as people read them. Forms and files have them in full."""
    return value or "" if value is None or isinstance(value, str) else short_number(value)


@register.simple_tag(takes_context=True)
def nav_link(context: template.RequestContext, text: str, route: str, *arguments: object) -> str:
    """A link that is marked as current on its own page, and on any page whose context names it as ``tab``."""
    address = reverse(route, args=arguments)
    current = "page" if address == context.request.path else "true" if route == context.get("tab") else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', address, current, text)


@register.filter
def when(meetings: object) -> str:
    """Meetings, or a text with some, as people say them, such as ``MWF 10:10–11:00 am``. The forms read this back."""
    if meetings is None or meetings == "":
        return "Time not set"
    if str(meetings) == "none":
        return "No meeting time"
    return re.sub(r"(\d\d):(\d\d)[-–](\d\d):(\d\d)", _spoken_hours, str(meetings))


def _spoken_hours(found: re.Match[str]) -> str:
    if found[0] == "00:00-24:00":
        return "all day"
    start, end = (spoken_time(int(found[n]) * 60 + int(found[n + 1])) for n in (1, 3))
    return f"{start.removesuffix(end[-3:])}–{end}"


@register.filter
def room_name(room: str | None) -> str:
    """Blank where it is undecided."""
    return "No room needed" if room == NO_ROOM else room or ""


@register.filter
def spoken_time(minutes: int) -> str:
    hour, minute = divmod(minutes % MINUTES_A_DAY, 60)
    return f"{hour % 12 or 12}:{minute:02} {'am' if hour < 12 else 'pm'}"
