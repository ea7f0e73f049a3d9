"""Cancelling, reinstating and adding a section from a draft. Each changes the term's records, and the draft follows."""

from collections.abc import Iterator, Sequence

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import State
from scheduler.domain.drafts.steps import take_step
from scheduler.domain.drafts.updating import carry_over, catch_up, follow_records
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.records.offered import add_section_with_parts, set_cancelled
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import problem_of
from scheduler.domain.snapshots import decode_placements
from scheduler.models import Schedule, Step
from solver import SectionKey
from solver.classes import Class
from solver.numbers import join_names
from solver.term import Term
from solver.whatif import Board, find_alternatives
from solver.whatif.wording import name_part


@transaction.atomic
def cancel_sections(
    user: User, schedule: Schedule, keys: Sequence[SectionKey], revision: int | None = None
) -> Schedule:
    """Their labs and other parts go with them. A class's other names go on, unless they are cancelled too."""
    schedule = _ready(user, schedule, revision)
    for key in keys:
        if key not in problem_of(schedule).section:
            raise Refused(f"{key} is already cancelled." if key in problem_of(schedule).recorded else _unknown(key))
    set_cancelled(user, schedule.plan, dict.fromkeys(keys, True))
    _follow(user, schedule, "Cancelled")
    return schedule


@transaction.atomic
def reinstate_section(user: User, schedule: Schedule, key: SectionKey, revision: int | None = None) -> Schedule:
    """It goes back to where it last was, with its parts."""
    schedule = _ready(user, schedule, revision)
    problem = problem_of(schedule)
    if key in problem.section or key not in problem.recorded:
        raise Refused(f"{key} is not cancelled." if key in problem.section else _unknown(key))
    if (whole := problem.recorded[key].part_of) and whole not in problem.section:
        raise Refused(f"{key} is part of {whole}, which is cancelled. Reinstate that first.")
    set_cancelled(user, schedule.plan, {key: False})
    _follow(user, schedule, "Reinstated", _last_places(schedule))
    return schedule


@transaction.atomic
def add_section(
    user: User, schedule: Schedule, course: str, revision: int | None = None, *, crn: str = ""
) -> SectionKey:
    """It takes the course's next label, and the best place that moves nothing else."""
    known = problem_of(schedule).recorded.keys()
    schedule = _ready(user, schedule, revision)
    if not (row := schedule.plan.courses.filter(name=course).first()):
        raise Invalid({"course": [f"This term has no course {course}. Add it under Courses first."]})
    if new := [str(key) for key in problem_of(schedule).section if key.course == course and key not in known]:
        raise Stale(f"{join_names(new)} has just been added, so no more were. Bring the draft up to date first.")
    key = add_section_with_parts(user, row, crn).key
    _follow(user, schedule, "Added")
    return key


def _ready(user: User, schedule: Schedule, revision: int | None) -> Schedule:
    """Any other changes to the records come first, in a step of their own."""
    take_turn(schedule.plan)
    schedule = claim(schedule, revision)
    catch_up(user, schedule)
    return schedule


def _unknown(key: SectionKey) -> str:
    return f"This term has no section {key}."


def _follow(user: User, schedule: Schedule, verb: str, earlier: solver.Schedule | None = None) -> None:
    now = carry_over(schedule)
    term, before = Term.of(now.problem), now.old.section.keys()
    new = [klass for klass in term.own_classes if before.isdisjoint(klass.keys)]
    back = {key: earlier[key] for klass in new for key in klass.keys if earlier and key in earlier}
    rows, pins, snapshot = follow_records(schedule, now._replace(placements={**back, **now.placements}))
    for klass in new:
        rows |= _best_place(Board(now.problem, dict(rows), pins), klass)
    names = [str(key) for key in (*before, *now.problem.section) if (key in before) != (key in now.problem.section)]
    places = [name_part(rows[new[0].keys[0]], part) for part in solver.Pin] if len(names) == len(new) == 1 else []
    label = ": ".join(filter(None, (f"{verb} {join_names(names)}", ", ".join(filter(None, places)))))
    take_step(user, schedule, Step.Kind.OFFER, label, rows=rows, pins=pins, snapshot=snapshot)


def _best_place(board: Board, klass: Class) -> solver.Schedule:
    """For one that lacks a professor or a time."""
    at = board.placement(klass)
    if at.professors and at.meetings is not None:
        return {}
    return next((each.rows for each in find_alternatives(board, klass) if not each.moves_others), {})


def _last_places(schedule: Schedule) -> solver.Schedule:
    found: dict[SectionKey, solver.Placement] = {}
    for snapshot, rows in _history(schedule):
        found |= Renames.between(schedule.plan, snapshot, schedule.snapshot_id).schedule(decode_placements(rows))
    return found


def _history(schedule: Schedule) -> Iterator[tuple[str, str]]:
    """Oldest first: the published versions, and then what this draft's own steps took out."""
    yield from (
        schedule.plan.schedules.filter(state=State.PUBLISHED).order_by("version").values_list("snapshot", "placements")
    )
    steps = schedule.draft.steps.filter(
        kind__in=(Step.Kind.OFFER, Step.Kind.UPDATE), number__lte=schedule.draft.position
    )
    yield from steps.values_list("snapshot_before", "rows_before")
