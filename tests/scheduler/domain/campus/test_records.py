import pytest

import solver
from scheduler.domain.campus.following import count_unjoined
from scheduler.domain.campus.joining import Decision, join_records
from scheduler.domain.campus.loads import propose_shares, read_loads
from scheduler.domain.campus.matches import find_matches
from scheduler.domain.campus.saving import delete_campus_record, save_campus_record
from scheduler.domain.errors import Invalid, Stale
from scheduler.domain.records import save_record
from scheduler.domain.rolling import roll_forward
from scheduler.models import CampusRoom, CampusSlot, Person, Professor, Room, Slot, Term
from tests.builders import course, problem, professor, section
from tests.web import make_plan, make_user


@pytest.fixture
def unjoined(db):
    """Two departments that each know A, with a whole load of 6, and the Hall, but not alike."""
    found = []
    for name, time, room in (("Art", "09", solver.Room("Hall", 30, ("sink",))), ("Law", "10", solver.Room("HALL", 40))):
        taught = [section("X", "A", f"MWF {time}:00-{time}:50", room=room.name)]
        found.append(make_plan(problem([professor("A", 6)], [course("X", "A")], taught, rooms=[room]), name))
    return found


def disputed(term):
    return {each.kind: each for each in find_matches(term) if not each.agreed}


def test_joined_rows_follow_the_campus_and_cannot_be_changed_apart(admin, plans):
    hall = CampusRoom.objects.get(name="Main Hall")
    hall.name, hall.seats = "Great Hall", 120
    save_campus_record(admin, hall)
    assert list(hall.joined.values_list("name", "seats")) == [("Great Hall", 120)] * 3
    row = hall.joined.first()
    row.seats = 500
    with pytest.raises(Invalid, match="This is the campus's"):
        save_record(admin, row)


def test_only_an_admin_changes_a_split(admin, plans):
    chair = make_user("chair", plans["Computing"])
    shared, own = (plans["Computing"].professors.get(name=name) for name in ("Ada Byron", "Alan Reed"))
    shared.credit_target = own.credit_target = 9
    save_record(chair, own)
    with pytest.raises(Invalid, match="your share"):
        save_record(chair, shared)
    assert save_record(admin, shared).revision > 1


def test_a_change_that_one_department_cannot_take_changes_none(admin, plans):
    plans["Computing"].rooms.create(name="Annex", seats=5)
    hall = CampusRoom.objects.get(name="Main Hall")
    hall.name = "Annex"
    with pytest.raises(Invalid, match="In Computing: There is already a room Annex"):
        save_campus_record(admin, hall)
    with pytest.raises(Invalid, match="CS 101/01 still has Main Hall"):
        save_campus_record(admin, CampusRoom.objects.get(pk=hall.pk), take=[plans["Computing"].department_id])
    assert Room.objects.filter(name="Main Hall").count() == 3


def test_an_owner_gets_its_room_and_rows_outlive_the_campuss_record(admin, plans):
    law = plans["Chemistry"]
    room = save_campus_record(admin, CampusRoom(term=law.term, name="Annex", seats=9, owner=law.department))
    delete_campus_record(admin, room)
    assert list(Room.objects.filter(name="Annex").values_list("plan", "joined_to")) == [(law.pk, None)]


def test_a_room_that_loses_its_owner_is_everyones(admin, plans):
    room = CampusRoom.objects.get(name="Birch 7")
    room.owner = None
    assert save_campus_record(admin, room).joined.count() == 3


def test_joining_shows_each_disagreement_and_keeps_the_rows(admin, unjoined):
    term, keys = unjoined[0].term, set(Room.objects.values_list("pk", flat=True))
    room, person = (disputed(term)[kind] for kind in ("room", "professor"))
    shown = {name: [each.text for each in options] for name, options in room.disagreements.items()}
    assert shown == {"name": ["Hall", "HALL"], "seats": ["30", "40"], "features": ["sink", "none"]}
    shares = propose_shares(person.sharing, read_loads(person.sharing))
    assert list(shares.values()) == [3, 3]
    with pytest.raises(Invalid):
        join_records(admin, term, {room.key: Decision({"seats": 1})})
    decisions = {room.key: Decision({"name": 0, "seats": 1, "features": 0}), person.key: Decision(shares=shares)}
    join_records(admin, term, decisions, agreed=True)
    assert (
        list(Room.objects.filter(pk__in=keys).values_list("name", "seats", "features")) == [("Hall", 40, ["sink"])] * 2
    )
    assert [each.credit_target for each in Person.objects.get().joined.all()] == [3, 3]
    assert count_unjoined(term) == 0
    with pytest.raises(Stale):
        join_records(admin, term, decisions)


def test_joining_what_is_agreed_splits_nobodys_load(admin, unjoined):
    join_records(admin, unjoined[0].term, {}, agreed=True)
    assert list(Professor.objects.values_list("joined_to", "credit_target")) == [(None, 6)] * 2
    assert not Slot.objects.filter(joined_to=None).exists()


@pytest.mark.parametrize("apart", [True, False])
def test_namesakes_and_slots_with_other_credits_are_kept_apart_or_made_one(admin, unjoined, apart):
    term = unjoined[0].term
    for number, plan in enumerate(unjoined, 1):
        plan.professors.update(campus_id=str(number))
        plan.slots.create(meetings="U 09:00-09:50", credits=number)
    slot, person = (disputed(term)[kind] for kind in ("time slot", "professor"))
    shares = {plan.department_id: 3 for plan in unjoined}
    decisions = {slot.key: Decision({"credits": 1}, apart=apart), person.key: Decision({"campus_id": 0}, shares, apart)}
    join_records(admin, term, decisions)
    assert [each.credits for each in CampusSlot.objects.all()] == ([1, 2] if apart else [2])
    assert sorted(Professor.objects.values_list("name", "campus_id")) == [
        ("A", "1"),
        ("A (2)", "2") if apart else ("A", "1"),
    ]
    assert disputed(term).keys() == {"room"}


def test_rolling_forward_takes_the_campuss_records_along_once(admin, plans):
    term = roll_forward(admin, plans["Mathematics"], Term(name="Spring 2027"))[0].plan.term
    hall = term.campus_rooms.get(name="Main Hall")
    hall.name, hall.seats = "Great Hall", 120
    save_campus_record(admin, hall)
    rolled = roll_forward(admin, plans["Computing"], term)[0].plan
    assert sorted(rolled.rooms.values_list("name", "seats", "joined_to__term")) == [
        ("Birch 7", 30, term.pk),
        ("Great Hall", 120, term.pk),
    ]
    assert sorted(term.people.get(name="Ada Byron").joined.values_list("credit_target", flat=True)) == [3, 6]
    assert term.campus_rooms.get(name="Birch 7").owner == rolled.department
    assert count_unjoined(term) == 0
