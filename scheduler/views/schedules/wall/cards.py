"""A chart's classes, and the places that hold them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from urllib.parse import quote

from django.utils.safestring import SafeString

from scheduler.domain.review.listings import Listing
from scheduler.views.schedules.wall.faces import Face, Faces
from scheduler.views.schedules.wall.lens import Lens
from solver import Meetings


@dataclass
class Card:
    listing: Listing
    face: Face
    look: str  # CSS classes, beyond those of its face
    picker: str  # an address that lacks only the section, or blank
    picked: bool
    swap: object = None  # the editor's offer to trade places with it

    @property
    def html(self) -> SafeString:
        face, section = self.face, quote(str(self.listing.keys[0]), safe="")
        link = f' href="{escape(self.picker)}section={section}" data-class="{section}" draggable="false"'
        state = (link if self.picker else "") + (' aria-current="true"' if self.picked else "")
        return SafeString(f'<a class="class {face.look} {self.look}" title="{face.tooltip}"{state}>{face.text}</a>')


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
    unfolded: bool = False
    offer: object = None  # the editor's offer to move there

    @property
    def key(self) -> str:
        """The ``at`` that unfolds it."""
        return str(self.meetings or self.title)


class Deck:
    """Makes the cards of the classes that are shown, and no others."""

    def __init__(self, faces: Faces, lens: Lens, picker: str) -> None:
        self._faces, self._lens, self._picker = faces, lens, picker
        self.dealt: list[Card] = []

    def deal(self, listings: Iterable[Listing]) -> list[Card]:
        self.dealt += (cards := list(map(self._card, listings)))
        return cards

    def fill(self, place: Place, listings: Sequence[Listing], most: int) -> Place:
        """Beyond ``most``, it keeps those that are lit or break a rule, and the picked one as well."""
        lens = self._lens
        place.unfolded = lens.at == place.key
        ranked = sorted(listings, key=lambda each: (each not in lens.lit, not each.broken))
        kept = set(ranked if place.unfolded or lens.on_paper else ranked[:most])
        place.cards = self.deal(each for each in listings if each in kept or each is lens.picked)
        place.folded = len(listings) - len(place.cards)
        return place

    def _card(self, listing: Listing) -> Card:
        lens, picker = self._lens, "" if listing.department else self._picker
        look = "lit" if listing in lens.lit else "dim" if lens.lit else ""
        return Card(listing, self._faces[listing], look, picker, listing is lens.picked)
