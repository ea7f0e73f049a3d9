"""The editor's side: the list of sections, or the picked one with its alternatives."""

from typing import Any

from django.core.paginator import Paginator

from scheduler.domain.review.listings import catalogue_order
from scheduler.forms.drafts import PlaceForm
from scheduler.views.drafts.focus import CALENDAR, FILTERS, Focus
from scheduler.views.drafts.offers import Offer
from solver import NO_ROOM, Pin
from solver.classes import Class
from solver.rules.wording import describe, gather
from solver.whatif import Alternative, ask_why
from solver.whatif.pins import fixed_parts, pinnable_parts
from solver.whatif.wording import name_part

SECTIONS_A_PAGE = 40
FIRST_OFFERS = 60
PARTS = (Pin.TIME, Pin.PROFESSOR, Pin.ROOM)


def list_sections(focus: Focus) -> dict[str, Any]:
    page = Paginator(focus.found, SECTIONS_A_PAGE).get_page(focus.query["page"])
    return {
        "page": page,
        "subordinate": {klass for klass in page if focus.term.problem.section[klass.keys[0]].part_of},
        "filters": [(value, label, len(focus.marked[value])) for value, label in FILTERS.items()],
        "sections": [(klass, focus.board.placement(klass), focus.marks(klass), focus.link_to(klass)) for klass in page],
    }


def describe_section(focus: Focus, klass: Class, alternatives: list[Alternative]) -> dict[str, Any]:
    board = focus.board
    parts = [part for part in PARTS if part != Pin.ROOM or focus.term.needs_room(klass)]
    offers = {part: [Offer(each, klass, board) for each in alternatives if each.part == part] for part in parts}
    part = next((each for each in parts if each == focus.query["part"]), None)
    part = part or next((each for each in parts if offers[each]), Pin.TIME)
    answers = ask_why(board, klass, alternatives)
    return {
        "parts": [_describe_part(focus, klass, each) for each in parts],
        "family": [(other, board.placement(other), focus.link_to(other)) for other in _family(focus, klass)],
        "roomless": klass.fixed.room == NO_ROOM,
        "faults": sorted({describe(*group) for group in gather(board.violations_of(klass)) if group[0].hard}),
        "answers": [
            (describe(*each.missed), " ".join(each.sentences), each.remedy and Offer(each.remedy, klass, board))
            for each in answers
        ],
        "part_tabs": [(each, len(offers[each]), focus.link(part=each)) for each in parts],
        "part": part,
        "part_held": part in focus.held(klass),
        "offers": offers[part] if focus.query["all"] else offers[part][:FIRST_OFFERS],
        "all_offers": len(offers[part]) > FIRST_OFFERS and not focus.query["all"] and focus.link(all=1),
        "place_form": PlaceForm(board, klass),
        "back": focus.link(
            section="", part="", all="", week=":".join(focus.week) if focus.view == CALENDAR else focus.query["week"]
        ),
    }


def _family(focus: Focus, klass: Class) -> list[Class]:
    """The lecture, labs and other parts that its students also attend."""
    pairs = (pair for pair in focus.term.attended_together if klass.index in pair)
    others = (focus.term.classes[index] for index in {sum(pair) - klass.index for pair in pairs})
    return sorted(others, key=lambda other: catalogue_order(focus.term, other.keys[0]))


def _describe_part(focus: Focus, klass: Class, part: Pin) -> dict[str, Any]:
    now = focus.board.placement(klass)
    return {
        "name": part,
        "value": name_part(now, part),
        "fixed": part in fixed_parts(klass),
        "pinned": focus.board.is_pinned(klass, part),
        "pinnable": part in pinnable_parts(focus.term, klass, now),
    }
