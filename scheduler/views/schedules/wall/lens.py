"""Which part of a schedule a chart shows."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from scheduler.domain.review.listings import Listing


@dataclass(frozen=True)
class Lens:
    by_room: bool = False
    only: Sequence[Listing] | None = None  # leaves out other classes, and the rows that none of these is in
    lit: Collection[Listing] = ()  # these stand out, and are the last to be folded away
    picked: Listing | None = None  # always shown, unless ``at`` or ``rooms`` asks for another page
    at: str = ""  # a time: by slots its row is unfolded, and by rooms its sheet is shown
    rooms: str = ""  # a page of rooms, from 1
    on_paper: bool = False  # nothing is folded or paged, and there are no empty rows
    link: Callable[..., str] | None = None  # the address with another ``at`` or ``rooms``; by default the timetable's
