"""A schedule's chart, for schedules/wall/chart.html."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from urllib.parse import urlencode

from django.urls import reverse

from scheduler.domain.review.listings import listings_of
from scheduler.models import Schedule
from scheduler.views.schedules.marks import legend_of
from scheduler.views.schedules.wall.cards import Card, Deck, Place
from scheduler.views.schedules.wall.faces import MARKS, faces_of
from scheduler.views.schedules.wall.lens import Lens
from scheduler.views.schedules.wall.paging import Turn
from scheduler.views.schedules.wall.rooms import Sheet, draw_sheets
from scheduler.views.schedules.wall.slots import Panel, draw_panels
from solver import UNTIMED, BlockedTime

_MOST_IN_A_TRAY = 24


@dataclass
class Wall:
    by_room: bool
    panels: list[Panel]
    sheets: list[Sheet]
    turns: dict[str, list[Turn]]
    page: dict[str, str]  # the ``at`` and ``rooms`` that ask for the page that is shown
    unplaced: Place
    untimed: Place
    cards: list[Card]
    blocked: Sequence[BlockedTime]

    @property
    def places(self) -> Iterator[Place]:
        for panel in self.panels:
            yield from panel.places
        yield from (place for sheet in self.sheets for row in sheet.rows for place in row.places)

    @property
    def is_folded(self) -> bool:
        return any(place.folded for place in self.places)

    @property
    def legend(self) -> list[tuple[str, str]]:
        used = {mark for card in self.cards for mark in card.face.marks}
        found = [mark for mark in MARKS if mark in used]
        found += [each for each in legend_of([card.listing for card in self.cards], ()) if "swatch" in each[0]]
        if self.by_room and any(place.note for place in self.places):
            found.append(("swatch in-use", "In use at an overlapping time"))
        return found


def draw_wall(schedule: Schedule, lens: Lens | None = None, *, public: bool = False) -> Wall:
    """``public`` leaves out what viewers may not see: pins, broken rules, missed wishes and links to the editor."""
    lens, listings = lens or Lens(), listings_of(schedule, public=public)
    shown, link = listings.own if lens.only is None else lens.only, lens.link or _timetable_link(schedule, lens)
    faces = faces_of(listings, schedule.snapshot_id, schedule.placements, public)
    deck = Deck(faces, lens, "" if public else reverse("schedule_adjust", args=[schedule.pk]) + "?")
    unplaced = deck.fill(Place("Not placed yet"), [each for each in shown if each.meetings is None], _MOST_IN_A_TRAY)
    untimed = deck.fill(Place("No meeting time"), [each for each in shown if each.meetings == UNTIMED], _MOST_IN_A_TRAY)
    wall = Wall(
        lens.by_room, [], [], {}, {"at": lens.at}, unplaced, untimed, deck.dealt, listings.problem.blocked_times
    )
    if lens.by_room:
        wall.sheets, wall.turns = draw_sheets(listings, shown, deck, lens)
        turns = list(chain(*wall.turns.values()))
        wall.page |= {name: value for turn in turns if turn.current for name, value in turn.query.items()}
        for turn in turns:
            turn.link = link(**wall.page | turn.query)
    else:
        wall.panels = draw_panels(listings.problem, shown, deck, lens)
    for place in (unplaced, untimed, *wall.places):
        place.unfold = link(at=place.key) if place.folded else ""
    return wall


def _timetable_link(schedule: Schedule, lens: Lens) -> Callable[..., str]:
    address, view = reverse("schedule", args=[schedule.pk]), "room" if lens.by_room else "week"
    return lambda **page: f"{address}?{urlencode({'view': view, **page})}"
