"""The editor's side: the list of sections, or the picked one with its alternatives."""

from typing import Any

from django.core.paginator import Paginator

from scheduler.forms.drafts import PlaceForm
from scheduler.views.drafts.offers import Offer
from scheduler.views.drafts.scene import FILTERS, Scene
from solver import Pin
from solver.classes import Class
from solver.rules.catalog import RULES
from solver.rules.wording import describe
from solver.whatif import Alternative, ask_why
from solver.whatif.pins import fixed_parts, pinnable_parts
from solver.whatif.wording import name_part

SECTIONS_A_PAGE = 40
FIRST_OFFERS = 60
PARTS = (Pin.TIME, Pin.PROFESSOR, Pin.ROOM)


def list_sections(scene: Scene) -> dict[str, Any]:
    page = Paginator(scene.found, SECTIONS_A_PAGE).get_page(scene.query["page"])
    return {
        "page": page,
        "filters": [(value, label, len(scene.marked[value])) for value, label in FILTERS.items()],
        "sections": [
            (klass, scene.board.placement(klass), scene.marks(klass), scene.link(section=klass.keys[0], week=""))
            for klass in page
        ],
    }


def describe_section(scene: Scene, klass: Class, alternatives: list[Alternative]) -> dict[str, Any]:
    board, now = scene.board, scene.board.placement(klass)
    parts = [part for part in PARTS if part != Pin.ROOM or scene.term.needs_room(klass)]
    offers = {part: [Offer(each, now) for each in alternatives if each.part == part] for part in parts}
    part = next((each for each in parts if each == scene.query["part"]), None)
    part = part or next((each for each in parts if offers[each]), Pin.TIME)
    answers = ask_why(board, klass, alternatives)
    return {
        "parts": [_describe_part(scene, klass, each) for each in parts],
        "faults": sorted({describe(each) for each in board.violations_of(klass) if RULES[each.rule].hard}),
        "answers": [
            (describe(each.missed), each.sentences, each.remedy and Offer(each.remedy, now)) for each in answers
        ],
        "part_tabs": [(each, len(offers[each]), scene.link(part=each)) for each in parts],
        "part": part,
        "part_held": part in scene.held(klass),
        "offers": offers[part] if scene.query["all"] else offers[part][:FIRST_OFFERS],
        "all_offers": len(offers[part]) > FIRST_OFFERS and not scene.query["all"] and scene.link(all=1),
        "place_form": PlaceForm(board, klass),
        "back": scene.link(section="", part="", all="", week=":".join(scene.week)),
    }


def _describe_part(scene: Scene, klass: Class, part: Pin) -> dict[str, Any]:
    now = scene.board.placement(klass)
    return {
        "name": part,
        "value": name_part(now, part),
        "fixed": part in fixed_parts(klass),
        "pinned": scene.board.is_pinned(klass, part),
        "pinnable": part in pinnable_parts(scene.term, klass, now),
    }
