"""The chart by slots: a panel for each pattern of days, and in it a row for each time."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.views.schedules.wall.cards import Deck, Place
from scheduler.views.schedules.wall.lens import Lens
from scheduler.views.schedules.wall.times import by_days, listed_times, name_days, name_hours
from solver import Meetings, Problem

MOST_CARDS = 600  # beyond which the fullest rows are folded. Every row is always there, to be moved to
_LEAST_IN_A_ROW = 4
_MOST_IN_A_COLUMN, _MOST_ROWS_IN_A_COLUMN = 60, 16  # a panel with more classes or rows takes the whole width


class Panel(NamedTuple):
    title: str
    count: int
    wide: bool
    places: list[Place]


def draw_panels(problem: Problem, shown: Sequence[Listing], deck: Deck, lens: Lens) -> list[Panel]:
    listed, at = listed_times(problem), defaultdict[Meetings, list[Listing]](list)
    for each in shown:
        if each.meetings:
            at[each.meetings].append(each)
    times = {*at, *(listed if lens.only is None and not lens.on_paper else ())}
    most = None if lens.on_paper else _most_in_a_row([len(each) for each in at.values()])

    def row(time: Meetings) -> Place:
        blocked = next((each.name for each in problem.blocked_times if each.meetings.overlaps(time)), "")
        place = Place(name_hours(time), time, note=blocked or ("" if time in listed else "Not a standard slot"))
        return deck.fill(place, at[time], None if str(time) == lens.at else most)

    def panel(title: str, group: list[Meetings]) -> Panel:
        count = sum(len(at[time]) for time in group)
        return Panel(title, count, count > _MOST_IN_A_COLUMN or len(group) > _MOST_ROWS_IN_A_COLUMN, [*map(row, group)])

    return [panel(name_days(days), group) for days, group in by_days(times, listed).items()]


def _most_in_a_row(counts: Collection[int]) -> int:
    most = max(counts, default=0)
    while most > _LEAST_IN_A_ROW and sum(min(count, most) for count in counts) > MOST_CARDS:
        most -= 1
    return most
