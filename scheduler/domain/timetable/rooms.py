"""The term's rooms, and which of them are free."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import solver
from scheduler.domain.errors import Invalid
from scheduler.domain.exports.calendars import dates_of
from scheduler.domain.policy.reading import read_policy
from scheduler.domain.review.listings import natural_order
from scheduler.domain.sharing import Sharing
from scheduler.domain.timetable.classes import CampusClass, Timetable
from scheduler.models import Room, Term
from solver import Dates, Meetings
from solver.times import Meeting

_ALWAYS = Dates(date.min, date.max)


@dataclass(frozen=True)
class Place(solver.Room):
    owner: str = ""


@dataclass(frozen=True)
class Need:
    """Without ``first`` and ``last``, it is for the whole term."""

    meetings: Meetings
    first: date | None = None
    last: date | None = None
    seats: int = 0
    features: Iterable[str] = ()


def rooms_of(term: Term) -> list[Place]:
    """The campus's and the departments' own. Where those disagree on a room, it has what they all grant it."""
    rows = term.campus_rooms.values_list("name", "seats", "features", "owner__name")
    found = {name: Place(name, seats, tuple(features), owner or "") for name, seats, features, owner in rows}
    known, sharing = set(found), Sharing(term.pk)
    own = Room.objects.filter(plan__term=term, joined_to=None).order_by("pk")
    for plan_id, name, seats, features in own.values_list("plan", "name", "seats", "features"):
        if (name := sharing.campus_name("room", plan_id, name)) not in known:
            other = found.get(name) or Place(name, seats, tuple(features))
            found[name] = Place(
                name, min(seats, other.seats), tuple(each for each in other.features if each in features)
            )
    return sorted(found.values(), key=lambda each: natural_order(each.name))


def find_free_rooms(term: Term, timetable: Timetable, rooms: Iterable[Place], need: Need) -> list[Place]:
    """The smallest first."""
    whole = dates_of(term) or _ALWAYS
    dates = Dates(
        need.first or min(whole.first, need.last or date.max), need.last or max(whole.last, need.first or date.min)
    )
    if dates.first > dates.last:
        raise Invalid({"last": ["The last day is before the first."]})
    if not (meetings := _held_between(need.meetings, dates)):
        raise Invalid({"last": ["None of those days of the week falls between these dates."]})

    def is_in_the_way(klass: CampusClass) -> bool:
        if not klass.meetings or not klass.meetings.overlaps(meetings):
            return False
        first, last = klass.dates or whole
        return klass.meetings.overlaps(_held_between(meetings, Dates(max(first, dates.first), min(last, dates.last))))

    closures = [each for each in _closures(term) if not each.when or each.when.overlaps(meetings)]
    free = (
        room
        for room in rooms
        if room.seats >= need.seats
        and set(need.features).issubset(room.features)
        and not any(room.name in each.rooms or set(each.features) & set(room.features) for each in closures)
        and not any(map(is_in_the_way, timetable.by["room"].get(room.name, ())))
    )
    return sorted(free, key=lambda room: room.seats)


def _closures(term: Term) -> list[solver.Rule]:
    """The campus's musts that keep every class of every department out of some rooms."""
    rules = (each.rule for each in read_policy(term.pk) if each.in_force and each.departments is None)
    return [
        each for each in rules if each.kind == "avoid_rooms" and each.must and not (each.classes or each.professors)
    ]


def _held_between(meetings: Iterable[Meeting], dates: Dates) -> Meetings:
    """Less than a week may lack some of the days."""
    span = (dates.last - dates.first).days
    return Meetings(each for each in meetings if (each.day - dates.first.weekday()) % 7 <= span)
