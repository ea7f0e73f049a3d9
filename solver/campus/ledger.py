"""Who is in each of the campus's rooms, and when. A set of rooms is an integer with a bit for each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from solver.times import Dates, Meetings, dates_meet

if TYPE_CHECKING:
    from solver.campus.members import Member

NOWHERE = -1
Time = tuple[Meetings, Dates | None]


class Ledger:
    """All times are numbered before anything is asked about one. A room may be double-booked."""

    def __init__(self, rooms: Sequence[str]) -> None:
        self.room_names = rooms
        self.rooms = {name: number for number, name in enumerate(rooms)}
        self.times: list[Time] = []
        self._numbers: dict[Time, int] = {}
        self._overlapping: dict[int, frozenset[int]] = {}
        self._taken: list[int] = []  # by time
        self._guests: list[dict[Member, int]] = [{} for _ in rooms]

    def time(self, meetings: Meetings, dates: Dates | None) -> int:
        if (time := (meetings, dates)) not in self._numbers:
            self._numbers[time] = len(self.times)
            self.times.append(time)
            self._taken.append(0)
        return self._numbers[time]

    def overlapping(self, time: int) -> frozenset[int]:
        if time not in self._overlapping:
            meetings, dates = self.times[time]
            self._overlapping[time] = frozenset(
                n for n, (other, when) in enumerate(self.times) if meetings.overlaps(other) and dates_meet(dates, when)
            )
        return self._overlapping[time]

    def taken(self, time: int) -> int:
        """The rooms that are not free then."""
        rooms, taken = 0, self._taken
        for other in self.overlapping(time):
            rooms |= taken[other]
        return rooms

    def guests(self, room: int, time: int) -> list[Member]:
        overlapping = self.overlapping(time)
        return [guest for guest, when in self._guests[room].items() if when in overlapping]

    def enter(self, member: Member, room: int, time: int) -> None:
        self._guests[room][member] = time
        self._taken[time] |= 1 << room

    def leave(self, member: Member, room: int) -> None:
        time = self._guests[room].pop(member)
        if time not in self._guests[room].values():
            self._taken[time] &= ~(1 << room)
