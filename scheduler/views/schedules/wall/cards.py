"""A chart's classes, and the places that hold them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

from scheduler.domain.review.listings import Listing, Listings
from scheduler.domain.schedules import score_placements
from scheduler.views.schedules.marks import look_of, tones_of, tooltip_of
from scheduler.views.schedules.wall.lens import Lens
from solver import Meetings, Pin, SectionKey, Violation
from solver.numbers import join_names
from solver.rules.wording import describe, gather, is_total
from solver.times import dates_meet, overlapping_pairs
from solver.whatif.why import is_miss

_MOST_MISSES = 3  # in a tooltip
Misses = Mapping[SectionKey, list[list[Violation]]]


class Mark(NamedTuple):
    look: str
    meaning: str


BROKEN, MISSED = Mark("flag", "Breaks a rule"), Mark("miss", "Misses a wish")
STACKED, PINNED = Mark("stack-mark", "Overlaps another section of its course"), Mark("pin", "Pinned")


@dataclass
class Card:
    listing: Listing
    look: str
    marks: list[Mark]
    lines: list[str]  # under its name and its professor
    tooltip: str
    link: str
    picked: bool
    swap: object = None  # the editor's offer to trade places with it


@dataclass
class Place:
    """A time, or a room at a time, or a tray for classes that have no time."""

    title: str
    meetings: Meetings | None = None
    room: str | None = None  # None by slots, and blank for the classes that lack one
    cards: list[Card] = field(default_factory=list)
    note: str = ""
    folded: int = 0  # how many of its classes are left out
    unfold: str = ""  # the address that shows them
    offer: object = None  # the editor's offer to move there


@lru_cache(maxsize=16)
def misses_of(snapshot: str, placements: str) -> Misses:
    """A total that is too high is the fault of no one class."""
    found = defaultdict(list)
    violations = score_placements(snapshot, placements).violations
    for group in gather(each for each in violations if is_miss(each) and each.points and not is_total(each)):
        for key in {key for each in group for key in each.sections}:
            found[key].append(group)
    return dict(found)


def stacks_of(listings: Listings) -> Mapping[Listing, list[Listing]]:
    """For each class, the others of its course that it overlaps."""
    courses, found = defaultdict(list), defaultdict(list)
    for each in listings.own:
        for course in {key.course for key in each.keys} if each.meetings else ():
            courses[course].append(each)
    for members in courses.values():
        for first, second in overlapping_pairs([each.meetings for each in members if each.meetings]):
            if dates_meet(members[first].dates, members[second].dates):
                found[members[first]].append(members[second])
                found[members[second]].append(members[first])
    return dict(found)


class Deck:
    """Makes the cards of the classes that are shown, and no others."""

    def __init__(self, listings: Listings, lens: Lens, misses: Misses, adjust_url: str) -> None:
        self._lens, self._misses, self._adjust_url = lens, misses, adjust_url
        self._tones, self._stacks = tones_of(listings.own), stacks_of(listings)
        self.dealt: list[Card] = []

    def deal(self, listings: Iterable[Listing]) -> list[Card]:
        self.dealt += (cards := list(map(self._card, listings)))
        return cards

    def fill(self, place: Place, listings: Sequence[Listing], most: int | None) -> Place:
        """Beyond ``most``, it keeps those that are lit or break a rule, and the picked one as well."""
        kept = set(sorted(listings, key=lambda each: (each not in self._lens.lit, not each.broken))[:most])
        place.cards = self.deal(each for each in listings if each in kept or each is self._lens.picked)
        place.folded = len(listings) - len(place.cards)
        return place

    def _card(self, listing: Listing) -> Card:
        lens, own = self._lens, not listing.department
        misses, stack = self._misses.get(listing.keys[0], []) if own else [], self._stacks.get(listing, [])
        held = set(listing.pinned) - {Pin.PROFESSOR}  # which doesn't hold it to a place
        marks = {BROKEN: listing.broken, MISSED: misses, STACKED: stack, PINNED: held}
        looks = {"stacked": stack, "lit": listing in lens.lit, "dim": lens.lit and listing not in lens.lit}
        names = list(dict.fromkeys(each.name for each in stack))
        lines = [
            tooltip_of(listing),
            listing.wholes and f"Part of {listing.part_of}",
            names and f"Overlaps {join_names(names if len(names) < 4 else [*names[:2], f'{len(names) - 2} more'])}",
            *(describe(*group) for group in misses[:_MOST_MISSES]),
        ]
        return Card(
            listing,
            " ".join([look_of(listing, self._tones), *(look for look, applies in looks.items() if applies)]),
            [mark for mark, applies in marks.items() if applies],
            [line for line in (not lens.by_room and listing.location, listing.part_term) if line],
            "\n".join(line for line in lines if line),
            f"{self._adjust_url}?section={quote(str(listing.keys[0]), safe='')}" if own and self._adjust_url else "",
            listing is lens.picked,
        )
