from itertools import chain

import pytest

from scheduler.domain.review.listings import listings_of
from scheduler.views.schedules.wall import Lens, draw_wall, slots
from solver import Room
from tests.builders import course, problem, professor, section
from tests.drafts import NINE, NOON, TEN
from tests.web import make_plan, make_schedule

pytestmark = pytest.mark.django_db


def names(cards):
    return [card.listing.name for card in cards]


def marks(wall):
    return {card.listing.name: [look for look, _ in card.face.marks] for card in wall.cards}


def crowd(count, rooms=()):
    people = [professor(f"P{n}") for n in range(count)]
    sections = [section("A", f"P{n}", NINE, label=str(n), room=rooms[n].name if rooms else None) for n in range(count)]
    return make_schedule(make_plan(problem(people, [course("A", "P0")], sections, [NINE, TEN], rooms=rooms)))


@pytest.mark.parametrize("by_room", [False, True])
@pytest.mark.parametrize("placements", [None, {}], ids=["given", "empty"])
def test_every_class_has_one_card_on_paper(full_plan, by_room, placements):
    schedule = make_schedule(full_plan, placements)
    wall = draw_wall(schedule, Lens(by_room=by_room, on_paper=True))
    cards = chain(wall.unplaced.cards, wall.untimed.cards, *(place.cards for place in wall.places))
    assert sorted(names(cards)) == sorted(each.name for each in listings_of(schedule).own)


def test_a_slot_that_no_class_may_have_gets_no_row():
    term = problem([professor("Ann")], [course("A", "Ann")], [section("A", "Ann", NINE)], [NINE, TEN, (NOON, 4)])
    (panel,) = draw_wall(make_schedule(make_plan(term))).panels
    assert len(panel.places) == 2


def test_rows_are_in_order_with_empty_slots_and_odd_times():
    sections = [section("A", "Ann", NOON), section("B", "Ann", "MWF 11:10-11:40", pinned="time")]
    times = ["F 08:00-10:50", NOON, "TR 09:00-10:15", NINE]
    term = problem([professor("Ann")], [course("A", "Ann"), course("B", "Ann")], sections, times)
    panels = draw_wall(make_schedule(make_plan(term))).panels
    assert [each.title for each in panels] == ["Mon Wed Fri", "Tue Thu", "Friday"]
    assert [(each.title, names(each.cards), each.note) for each in panels[0].places] == [
        ("9:00–9:50 am", [], ""),
        ("11:10–11:40 am", ["B/1"], "Not a standard slot"),
        ("12:00–12:50 pm", ["A/1"], ""),
    ]


def test_viewers_see_stacks_but_no_faults_wishes_or_links():
    sections = [section("A", "Ann", NOON, label=label) for label in "12"]
    schedule = make_schedule(make_plan(problem([professor("Ann", 6)], [course("A", "Ann", likes="hl-")], sections)))
    assert {"flag", "miss", "stack-mark"} == set(marks(draw_wall(schedule))["A/1"])
    public = draw_wall(schedule, public=True)
    assert marks(public) == {"A/1": ["stack-mark"], "A/2": ["stack-mark"]}
    assert "href" not in public.cards[0].html


def test_a_full_row_folds_but_keeps_what_is_picked_lit_or_broken(monkeypatch):
    monkeypatch.setattr(slots, "MOST_CARDS", 5)
    schedule = crowd(9)
    *_, lit, picked = listings_of(schedule).own
    row = next(draw_wall(schedule, Lens(lit={lit}, picked=picked)).places)
    assert (names(row.cards), row.folded) == (["A/1", "A/2", "A/3", "A/4", "A/7", "A/8"], 3)  # A/0 keeps the rules
    assert len(next(draw_wall(schedule, Lens(at=NINE)).places).cards) == 9
    monkeypatch.setattr(slots, "MOST_DIMMED", 5)
    assert names(draw_wall(schedule, Lens(lit={lit})).cards) == ["A/7"]


def test_many_rooms_are_paged_and_lose_no_class(client_for):
    schedule, admin = crowd(70, [Room(f"R{n}", 9) for n in range(70)]), client_for("admin")
    address = f"/schedules/{schedule.pk}/"
    turns = admin.get(address + "?view=room&at=never&rooms=x").context["wall"].turns["Rooms"]
    pages = [names(admin.get(address + turn.link).context["wall"].cards) for turn in turns]
    assert pages == [[f"A/{n}" for n in part] for part in (range(40), range(40, 70))]


def test_a_room_is_in_use_at_a_time_that_overlaps_its_class():
    sections = [section("A", "Ann", "MW 09:30-10:20", room="R1", pinned="time")]
    term = problem([professor("Ann")], [course("A", "Ann")], sections, [NINE, TEN, NOON], rooms=[Room("R1", 9)])
    wall = draw_wall(make_schedule(make_plan(term)), Lens(by_room=True))
    assert [(place.note, names(place.cards)) for place in wall.places] == [
        ("A/1", []),
        ("A/1", []),
        ("", []),
        ("", ["A/1"]),
    ]


def test_names_stay_text():
    name = '<b>"&'
    term = problem([professor(name)], [course(name, name)], [section(name, name, NINE)])
    assert name not in draw_wall(make_schedule(make_plan(term))).cards[0].html
