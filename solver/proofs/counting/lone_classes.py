"""Classes that couldn't be scheduled even if they were alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.classes import Class
from solver.problem import Record
from solver.proofs.causes.cause import MOST_RECORDS, Cause
from solver.proofs.causes.phrases import class_names, counted, limit_sentences, listing, opening, verb
from solver.proofs.domains import Domains, time_fixed
from solver.proofs.needs import scheduled
from solver.proofs.scope import essential_limits
from solver.proofs.sets import ALL
from solver.proofs.ties import candidates
from solver.term import Term


def lone_class_causes(domains: Domains, times: Mapping[Class, int]) -> Iterator[Cause]:
    """``times`` has each class's open times. Classes that fail in the same way make one cause."""
    term = domains.term
    unstaffed, slotless, closed, roomless = (defaultdict[object, list[Class]](list) for _ in range(4))
    for klass in term.own_classes:
        staffed = bool(candidates(klass)) or term.problem.settings.allow_staff
        if not staffed:
            unstaffed[klass.course.name].append(klass)
        if not domains.offered(klass):
            slotless[klass.course.credits].append(klass)
        elif staffed and not times[klass]:
            closed[_plight(domains, klass)].append(klass)
        if term.needs_room(klass) and not domains.fitting(klass):
            roomless[_lacking(term, klass)].append(klass)
    for name, classes in unstaffed.items():
        yield _about_courses(f"No professor is listed as able to teach {name}.", classes, "no professor")
    for classes in slotless.values():
        names, credits = listing(klass.course.name for klass in classes), counted(classes[0].course.credits, "credit")
        yield _about_courses(f"There is no time slot of {credits} for {names}.", classes, "no slot")
    yield from (_no_time(domains, classes) for classes in closed.values())
    for lacking, classes in roomless.items():
        text = f"{opening(class_names(term, classes))} {verb(classes, 'needs', 'need')} a room with {lacking}"
        yield Cause(f"{text}, and there is none.", frozenset(map(scheduled, classes)), "no room")


def _about_courses(text: str, classes: list[Class], check: str) -> Cause:
    records = tuple(dict.fromkeys(Record("course", klass.course.name) for klass in classes))
    return Cause(text, frozenset(map(scheduled, classes)), check, records[:MOST_RECORDS])


def _plight(domains: Domains, klass: Class) -> object:
    """All that decides why a class has no choice left."""
    bans = tuple(domains.charges.on(klass, team, hard=True) for team in domains.term.professor_choices(klass))
    housed = any(ban.rooms for each in bans for ban in each)
    wants = housed and (domains.fitting(klass), klass.enrollment)
    return klass.course.name, klass.fixed.professors, klass.fixed.meetings, bans, wants


def _no_time(domains: Domains, classes: list[Class]) -> Cause:
    first, names = classes[0], class_names(domains.term, classes)
    limits = essential_limits(domains, [first], lambda relaxed: not relaxed.open_times(first))
    when = f"at its pinned time, {first.fixed.meetings}" if time_fixed(first) else "in any of the course's time slots"
    left, teams = domains.keeping(limits), domains.term.professor_choices(first)
    if not left.class_times(first):
        text = f"{opening(names)} can't meet {when}."
    elif any(left.bans(first, team)[1] for team in teams):
        text = f"No room is left for {names}{f' {when}' if left.room_set(first) else ''}."
    elif all(left.bans(first, team)[0] == ALL for team in teams):
        text = f"No one is left to teach {names}."
    elif first.fixed.professors:
        text = f"{listing(first.fixed.professors)} must teach {names}, but can't {when}."
    else:
        text = f"No one who can teach {names} is free {when}."
    text = " ".join([text, *limit_sentences(domains.problem, limits)])
    return Cause(text, frozenset({*map(scheduled, classes), *limits}), "no time")


def _lacking(term: Term, klass: Class) -> str:
    """No more of the class's wants than it takes to rule out every room."""
    rooms, seats = term.problem.rooms, counted(klass.enrollment, "seat")
    if all(room.seats < klass.enrollment for room in rooms):
        return seats
    features = sorted(klass.room_features)
    if unknown := [feature for feature in features if all(feature not in room.features for room in rooms)]:
        return listing(unknown)
    equipped = any(klass.room_features.issubset(room.features) for room in rooms)
    return listing([seats, *features] if equipped else features)
