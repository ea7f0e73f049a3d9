"""Starting schedules: what a search may use of one, and how far a result has moved from it."""

from __future__ import annotations

from dataclasses import dataclass, field

from solver.classes import Class, merge
from solver.options import Keep
from solver.problem import STAFF, Placement, Schedule, SectionKey
from solver.term import Term

# Penalty points that a move must save. Under "only what is needed" no saving is enough: see rank().
CHANGE_COSTS = {Keep.FRESH: 0, Keep.SOME: 5, Keep.MOST: 20, Keep.NEEDED: 1}


@dataclass(frozen=True)
class Changes:
    """Classes, by their first name, that differ from what the start had decided."""

    moved: tuple[SectionKey, ...] = ()  # another professor or time
    rehoused: tuple[SectionKey, ...] = ()  # another room
    cost: int = 0  # reported apart from the penalty
    twice: int = field(default=0, compare=False)  # how many of those moved have both another professor and time


def baseline(klass: Class, start: Schedule) -> Placement:
    """What the start decides for a class, fixed parts first. It may name a professor who has since left."""
    return merge([klass.fixed, *(start[key] for key in klass.keys if key in start)])


def changed_parts(before: Placement, after: Placement) -> int:
    """Of the professor and the time."""
    other_professor = bool(before.professors) and sorted(before.professors) != sorted(after.professors)
    return other_professor + (before.meetings is not None and before.meetings != after.meetings)


def count_changes(term: Term, start: Schedule, schedule: Schedule, keep: Keep) -> Changes:
    moved, rehoused, twice = [], [], 0
    for klass in term.own_classes:
        before, after = baseline(klass, start), schedule.get(klass.keys[0], Placement())
        if parts := changed_parts(before, after):
            moved.append(klass.keys[0])
            twice += parts - 1
        if term.needs_room(klass) and before.room and before.room != after.room:
            rehoused.append(klass.keys[0])
    return Changes(tuple(moved), tuple(rehoused), CHANGE_COSTS[keep] * len(moved), twice)


def rank(penalty: int, changes: Changes, keep: Keep) -> tuple[int, ...]:
    """The order of valid schedules, least first. ``solver.shape.Ties`` orders those that are equal in it."""
    return rank_of_counts(penalty, len(changes.moved), changes.twice, len(changes.rehoused), keep)


def rank_of_counts(penalty: int, moved: int, twice: int, rehoused: int, keep: Keep) -> tuple[int, ...]:
    """Whoever asks to keep the start gets the fewest changes among equals, so that nothing moves for shape."""
    if keep == Keep.NEEDED:
        return moved, twice, penalty, rehoused
    if keep == Keep.FRESH:
        return penalty, rehoused
    return penalty + CHANGE_COSTS[keep] * moved, rehoused, moved, twice


def usable_start(term: Term, start: Schedule) -> tuple[list[Placement], list[str]]:
    """For each of the term's own classes, the parts of the start that still exist; and a warning for each other."""
    listed = term.problem.recorded
    warnings = [f"The start has {key}, which this term doesn't list." for key in start if key not in listed]
    placements = []
    for klass in term.own_classes:
        given = baseline(klass, start)
        professors, meetings, room = given.professors, given.meetings, given.room
        if professors and professors not in term.professor_choices(klass):
            warnings.append(f"The start gives {klass.name} to {_why_not(term, professors)}.")
            professors = ()
        if meetings is not None and meetings not in term.time_choices(klass):
            warnings.append(f"The start has {klass.name} at {meetings}, which is not one of its time slots.")
            meetings = None
        if room and term.needs_room(klass) and room not in term.room_choices(klass):
            fault = "doesn't suit it" if room in term.problem.room else "this term doesn't list"
            warnings.append(f"The start has {klass.name} in {room}, which {fault}.")
            room = None
        placements.append(Placement(professors, meetings, room))
    return placements, warnings


def _why_not(term: Term, professors: tuple[str, ...]) -> str:
    if len(professors) > 1:
        return f"a team ({'; '.join(professors)}) that this term doesn't fix"
    if professors[0] == STAFF:
        return "Staff, which this term doesn't allow"
    known = professors[0] in term.problem.professor
    return f"{professors[0]}, who is not {'listed as able to teach it' if known else 'in this term'}"
