"""Ways of writing days and times that only a whole column gives away, and the same cells in the usual way."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import NamedTuple

from termfiles.registrar.cells.dates import DATE
from termfiles.registrar.cells.hours import has_h_for_thursday, with_r_for_thursday
from termfiles.registrar.cells.languages import LANGUAGES, english_days
from termfiles.registrar.columns.content import has_days, share_passing
from termfiles.registrar.roles import WEEKDAYS, Role

WITH_DAYS = (Role.DAYS, Role.MEETINGS)
WITH_TIMES = (Role.MEETINGS, Role.TIMES, Role.START_TIME, Role.END_TIME, *WEEKDAYS)
_HALF = re.compile(r"(?i)\d ?[ap]\.?m?\b")
_CLOCK = re.compile(r"(?<![\d:./])(\d\d?)[:.]?[0-5]\d(?::00)?(?![\d/])")
_HOURS = re.compile(rf"^{_CLOCK.pattern}$|{_CLOCK.pattern} ?(?:-|–|to) ?{_CLOCK.pattern}", re.MULTILINE)


class Spelling(NamedTuple):
    roles: Collection[Role]
    usual: Callable[[str], str]
    reason: str


def day_language(values: Collection[str]) -> str | None:
    """The other language in which more of these values name days than in English."""
    sample = sorted(values)[:: max(1, len(values) // 40)]
    if (english := share_passing(has_days, sample)) > 0.9:
        return None
    shares = {each: share_passing(has_days, [english_days(text, each) for text in sample]) for each in LANGUAGES}
    best = max(shares, key=shares.__getitem__)
    days = " ".join(english_days(text, best) for text in values) if shares[best] > max(english, 0.7) else ""
    two_ways = "Wednesday" not in days and any(re.search(r"\bL\W?M(?![a-z])", text) for text in values)
    return best if days and not two_ways else None  # the M of LMV is martes in Spain, and miércoles in Mexico


def find_spellings(texts: Callable[..., set[str]]) -> Iterator[Spelling]:
    """``texts`` gives the values in the columns of some roles."""
    days, times = texts(*WITH_DAYS), texts(*WITH_TIMES)
    if language := day_language(days):
        yield Spelling(WITH_DAYS, partial(english_days, language=language), f"Its days were read as {language}.")
    elif has_h_for_thursday(days):
        reason = "It writes Thursday as H, so TH was read as Tuesday and Thursday."
        yield Spelling(WITH_DAYS, with_r_for_thursday, reason)
    hours = {hour for text in times if not _HALF.search(text) for hour in _written_hours(text)}
    if any(13 <= int(hour) < 24 for hour in hours) and hours & {"5", "6", "7"} and hours.isdisjoint("1234"):
        yield Spelling(WITH_TIMES, _in_the_morning, "It uses the 24-hour clock, so 5 to 7 o'clock are in the morning.")


def _written_hours(text: str) -> list[str]:
    return [hour for found in _HOURS.findall(DATE.sub("", text[:500])) for hour in found if hour]


def _in_the_morning(text: str) -> str:
    def padded(hours: re.Match[str]) -> str:
        return _CLOCK.sub(lambda time: f"0{time[0]}" if len(time[1]) == 1 else time[0], hours[0])

    return text if _HALF.search(text) else _HOURS.sub(padded, text)
