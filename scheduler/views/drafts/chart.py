"""The wall chart as the editor has it: cards pick their class, and each place has what a move there would do."""

from collections.abc import Sequence
from itertools import chain

from scheduler.domain.review.listings import Listing, Listings, listings_of
from scheduler.models import Schedule
from scheduler.views.drafts.focus import BY_ROOM, Focus
from scheduler.views.drafts.offers import Offer
from scheduler.views.schedules.choosing import Choice, choose, week_options
from scheduler.views.schedules.wall import Lens, Wall, draw_wall
from solver import Pin
from solver.classes import Class
from solver.whatif import Alternative
from solver.whatif.places import Spot, find_places


def draw_chart(schedule: Schedule, focus: Focus, alternatives: Sequence[Alternative]) -> dict[str, object]:
    listings, klass = listings_of(schedule), focus.picked
    choice = choose(listings, {"week": focus.query["week"]})
    picked = next((each for each in listings.own if each.keys == klass.keys), None) if klass else None
    at, rooms, lit = focus.query["at"], focus.query["rooms"], _lit(listings, focus, choice)
    wall = draw_wall(schedule, Lens(focus.view == BY_ROOM, None, lit, picked, at, rooms, link=focus.link))
    pick = focus.link(**wall.page, section="", part="", all="")
    colleagues = set(picked.professors if picked and not picked.is_staff else ())
    for card in wall.cards:
        card.picker = card.picker and f"{pick}&"
        if not colleagues.isdisjoint(card.listing.professors):
            card.look += " kin"
    if klass:
        _add_offers(wall, focus, klass, alternatives)
        _mark_turns(wall, alternatives)
    return {
        "wall": wall,
        "choices": week_options(listings, choice),
        "has_targets": any(each.offer for each in wall.places) or any(each.swap for each in wall.cards),
        "put_down": pick,
    }


def _lit(listings: Listings, focus: Focus, choice: Choice) -> set[Listing]:
    if not (focus.query["q"] or focus.query["only"]):
        return set(choice.found if choice.name else ())
    found = {klass.keys for klass in focus.found}
    return {each for each in choice.found if each.keys in found}


def _add_offers(wall: Wall, focus: Focus, klass: Class, alternatives: Sequence[Alternative]) -> None:
    """By slots a place takes any room, so its spot has none."""
    places = {(each.meetings, each.room or None): each for each in wall.places}
    if wall.by_room:
        ways = find_places(focus.board, klass, alternatives, places)
    else:
        ways = [each for each in alternatives if each.part == Pin.TIME]
    moves: dict[Spot, Alternative] = {}
    swaps = {each.partner.keys: each for each in ways if each.partner}
    for each in sorted((each for each in ways if not each.partner), key=_plainest_first):
        moves.setdefault((each.placement.meetings, each.placement.room if wall.by_room else None), each)
    for spot, place in places.items():
        for card in place.cards:
            if swap := swaps.get(card.listing.keys):
                card.swap = Offer(swap, klass, focus.board)
        if move := moves.get(spot):
            only_by_swap = wall.by_room and move.effect.broken and any(card.swap for card in place.cards)
            place.offer = None if only_by_swap else Offer(move, klass, focus.board)


def _mark_turns(wall: Wall, alternatives: Sequence[Alternative]) -> None:
    times = {each.placement.meetings for each in alternatives if not each.effect.broken}
    rooms = {each.placement.room for each in alternatives if not each.effect.broken}
    for turn in chain(*wall.turns.values()):
        turn.reachable = not (times.isdisjoint(turn.times) and rooms.isdisjoint(turn.rooms))


def _plainest_first(way: Alternative) -> tuple[bool, bool]:
    """Companions come along only where that keeps a rule."""
    return bool(way.effect.broken), way.moves_others
