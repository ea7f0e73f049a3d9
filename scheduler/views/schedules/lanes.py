"""Things that overlap on one day, side by side."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from solver.times import Meeting


class Seat(NamedTuple):
    meeting: Meeting
    item: Any
    lane: int
    lanes: int  # among the meetings that it overlaps, directly or not


def share_lanes(day: int, meetings: Iterable[tuple[Meeting, Any]]) -> Iterator[Seat]:
    """Each of the day's meetings in the first lane that is free."""
    ends: list[int] = []
    cluster: list[tuple[Meeting, Any, int]] = []
    for meeting, item in sorted((pair for pair in meetings if pair[0].day == day), key=lambda pair: pair[0]):
        if ends and meeting.start >= max(ends):
            yield from (Seat(*each, len(ends)) for each in cluster)
            ends, cluster = [], []
        lane = next((number for number, end in enumerate(ends) if end <= meeting.start), len(ends))
        ends[lane : lane + 1] = [meeting.end]
        cluster.append((meeting, item, lane))
    yield from (Seat(*each, len(ends)) for each in cluster)
