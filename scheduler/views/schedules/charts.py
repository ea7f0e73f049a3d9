"""The numbers behind the small charts of the summary and people pages."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any, NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.domain.review.people import Person, Shares
from scheduler.views.schedules.scale import Scale, hour_label, percent
from solver.times import DAY_NAMES, MINUTES_A_DAY, Dates, Meetings, dates_meet

_HEAT_STEPS = 5  # .heat-1 to .heat-5 in summary.css


class Segment(NamedTuple):
    level: str
    classes: int
    share: str  # in percent
    x: str
    width: str


def segments(shares: Shares | None) -> list[Segment]:
    """For schedules/parts/shares.html. Empty where there are no preferences to count."""
    if not shares or not shares.total:
        return []
    total, starts = shares.total, accumulate(shares, initial=0)
    return [
        Segment(level, count, rounded_share(count, total), percent(start / total), percent(count / total))
        for (level, count), start in zip(shares._asdict().items(), starts, strict=False)
        if count or level != "unavailable"
    ]


def rounded_share(count: int, total: int) -> str:
    """A few never read as none, nor nearly all as all."""
    share = round(100 * count / total)
    return {0: "<1", 100: ">99"}.get(share, str(share)) if 0 < count < total else str(share)


class LoadBar(NamedTuple):
    """For schedules/parts/load.html."""

    person: Person
    width: str
    target: str
    gap: Fraction
    direction: str


def load_bars(people: Sequence[Person]) -> list[LoadBar]:
    longest = float(max((max(each.load, each.limits.ideal_most) for each in people), default=0)) * 1.05 or 1

    def bar(person: Person) -> LoadBar:
        width, target = (percent(float(credits) / longest) for credits in (person.load, person.limits.ideal_most))
        gap = person.shown_off_target
        return LoadBar(person, width, target, abs(gap), "over" if gap > 0 else "under" if gap else "")

    return [bar(each) for each in people]


def heat_map(listings: Iterable[Listing]) -> dict[str, Any]:
    """For each hour of each day, the most classes that meet at one moment of it."""
    times = Counter((each.meetings, each.dates) for each in listings if each.meetings)
    scale = Scale.covering(meetings for meetings, _ in times)
    first_days = {dates and Dates(dates.first, dates.first) for _, dates in times}  # a peak starts with some class
    weeks = [_at_once(times, day) for day in first_days or [None] if day or len(first_days) <= 1]

    def peak(day: int, hour: int) -> int:
        start = day * MINUTES_A_DAY + hour
        return max(max(week[start : start + 60]) for week in weeks)

    peaks = {day: [peak(day, hour) for hour in scale.hours] for day in scale.days}
    most = max(max(row) for row in peaks.values())
    rows = [(DAY_NAMES[day], [(n, -(-n * _HEAT_STEPS // (most or 1))) for n in row]) for day, row in peaks.items()]
    return {"hours": [hour_label(hour).split() for hour in scale.hours], "rows": rows, "most": most}


def _at_once(times: Counter[tuple[Meetings, Dates | None]], on: Dates | None) -> list[int]:
    """For each minute of the week."""
    steps = [0] * (7 * MINUTES_A_DAY + 1)
    for (meetings, dates), count in times.items():
        for day, start, end in meetings if dates_meet(dates, on) else ():
            steps[day * MINUTES_A_DAY + start] += count
            steps[day * MINUTES_A_DAY + end] -= count
    return list(accumulate(steps))
