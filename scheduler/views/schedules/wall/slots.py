"""The chart by slots: a panel for each pattern of days, and in it a row for each time."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.views.schedules.wall.cards import Deck, Place
from scheduler.views.schedules.wall.lens import Lens
from scheduler.views.schedules.wall.times import by_days, listed_times, name_days, name_hours, open_times
from solver import Meetings, Problem

MOST_CARDS = 600  # beyond which the fullest rows are folded. Every row is always there, to be moved to
MOST_DIMMED = 200  # classes; with more, those that are not lit are folded
_LEAST_IN_A_ROW = 4
_MOST_IN_A_COLUMN, _MOST_ROWS_IN_A_COLUMN = 60, 16  # a panel with more classes or rows takes the whole width


class Panel(NamedTuple):
    title: str
    classes: int
    wide: bool
    places: list[Place]


def draw_panels(problem: Problem, shown: Sequence[Listing], deck: Deck, lens: Lens) -> list[Panel]:
    listed, at = listed_times(problem), defaultdict[Meetings, list[Listing]](list)
    for each in shown:
        if each.meetings:
            at[each.meetings].append(each)
    times = {*at, *(open_times(problem) if lens.only is None and not lens.on_paper else ())}
    narrowed = bool(lens.lit) and len(shown) > MOST_DIMMED
    wanted = {time: sum(not narrowed or each in lens.lit for each in at[time]) for time in times}
    most = _most_in_a_row(wanted.values())

    def row(time: Meetings, wide: bool) -> Place:
        blocked = next((each.name for each in problem.blocked_times if each.meetings.overlaps(time)), "")
        title = name_hours(time, with_days=wide)  # a wide panel's heading is soon out of sight
        place = Place(title, time, note=blocked or ("" if time in listed else "Not a standard slot"))
        return deck.fill(place, at[time], min(most, wanted[time]))

    def panel(title: str, group: list[Meetings]) -> Panel:
        count = sum(len(at[time]) for time in group)
        wide = count > _MOST_IN_A_COLUMN or len(group) > _MOST_ROWS_IN_A_COLUMN
        return Panel(title, count, wide, [row(time, wide) for time in group])

    return [panel(name_days(days), group) for days, group in by_days(times, listed).items()]


def _most_in_a_row(counts: Collection[int]) -> int:
    most = max(counts, default=0)
    while most > _LEAST_IN_A_ROW and sum(min(count, most) for count in counts) > MOST_CARDS:
        most -= 1
    return most
