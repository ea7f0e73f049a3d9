"""Bringing a draft up to date with the term's records, and with what other departments have published."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import SOURCES, basis_of, board_of, draft_of
from scheduler.domain.drafts.steps import take_step
from scheduler.domain.errors import Refused
from scheduler.domain.identities import freeze_records
from scheduler.domain.problems import add_commitments, read_records, read_settings
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import placements_of
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Schedule, Step
from solver import Placement
from solver.classes import Class, fixed_part, merge
from solver.faults import find_faults
from solver.rules.timetable import rows_of
from solver.rules.wording import join_names
from solver.term import Term
from solver.whatif import Pins
from solver.whatif.pins import pinnable_parts, pins_of

OVERRIDES = ("tolerance", "allow_staff")
MOST_NAMED = 3


class CarriedOver(NamedTuple):
    """A schedule beside the term as it is now."""

    old: solver.Problem  # that it was made for
    problem: solver.Problem
    placements: solver.Schedule  # in today's names, though some may be of records that have gone
    renames: Renames


def carry_over(schedule: Schedule) -> CarriedOver:
    plan, snapshot = schedule.plan, basis_of(schedule)[0]
    old, records = thaw_problem(snapshot), read_records(plan, with_other_departments=True)
    renames = Renames.since(plan, snapshot, records)
    placements = renames.schedule(placements_of(schedule))
    problem = add_commitments(plan, records, placements).with_settings(**overrides_of(schedule, old))
    return CarriedOver(old, problem, placements, renames)


def overrides_of(schedule: Schedule, problem: solver.Problem) -> dict[str, Any]:
    """The settings that its run took in place of the term's. A draft keeps them."""
    if schedule.state not in SOURCES:
        draft = draft_of(schedule)
        return {name: value for name in OVERRIDES if (value := getattr(draft, name)) is not None}
    usual = read_settings(schedule.plan)
    return {name: value for name in OVERRIDES if (value := getattr(problem.settings, name)) != getattr(usual, name)}


def find_updates(schedule: Schedule, now: CarriedOver | None = None) -> list[str]:
    """What has changed since the schedule was made, in short phrases."""
    now = now or carry_over(schedule)
    updates = list(list_updates(now.old, now.problem))
    return updates or (["records renamed"] if now.placements != placements_of(schedule) else [])


@transaction.atomic
def update_draft(user: User, schedule: Schedule, revision: int | None = None) -> Schedule:
    schedule = claim(schedule, revision)
    if not catch_up(user, schedule):
        raise Refused("This draft is already up to date.")
    return schedule


def catch_up(user: User, schedule: Schedule) -> bool:
    """On a draft that the caller has claimed. Whether there was anything to do."""
    if updates := find_updates(schedule, now := carry_over(schedule)):
        rows, pins, snapshot = follow_records(schedule, now)
        label = f"Updated from the term ({'; '.join(updates)})"
        take_step(user, schedule, Step.Kind.UPDATE, label, rows=rows, pins=pins, snapshot=snapshot)
    return bool(updates)


def follow_records(schedule: Schedule, now: CarriedOver) -> tuple[dict[solver.SectionKey, Placement], Pins, str]:
    """Its rows, pins and snapshot. What the term still has stays, and new sections take the term's start."""
    _, problem, rows, renames = now
    if faults := find_faults(problem):
        raise Refused(f"The term's records need mending first. {faults[0].text}")
    term, pinned = Term.of(problem), renames.by_section(board_of(schedule).pins)
    move = {klass: fit_placement(term, klass, rows) for klass in term.own_classes}
    pins = {
        key: pins_of(klass, pinned) & pinnable_parts(term, klass, placement)
        for klass, placement in move.items()
        for key in klass.keys
    }
    return rows_of(move), pins, freeze_records(schedule.plan, problem)


def fit_placement(term: Term, klass: Class, schedule: solver.Schedule) -> Placement:
    """What a schedule of an earlier state of the term gives a class: its fixed parts, then what is still of use."""
    problem = term.problem
    rows = [schedule[key] for key in klass.keys if key in schedule] or [problem.given[key] for key in klass.keys]
    old = merge(rows)
    known = len(old.professors) == 1 and (old.professors[0] in problem.professor or old.professors[0] == solver.STAFF)
    room = old.room if old.room in problem.room or not (problem.rooms or old.room == solver.NO_ROOM) else None
    return merge([klass.fixed, Placement(old.professors if known else (), old.meetings or None, room)])


def list_updates(old: solver.Problem, new: solver.Problem) -> Iterator[str]:
    if old == new:
        return
    for (kind, before), after in zip(_records(old).items(), _records(new).values(), strict=True):
        found = {
            "added": [name for name in after if name not in before],
            "removed": [name for name in before if name not in after and name not in new.recorded],
            "cancelled": [name for name in before if name not in after and name in new.recorded],
            "changed": [name for name in after if before.get(name, after[name]) != after[name]],
        }
        yield from (f"{name_some(kind, names)} {verb}" for verb, names in found.items() if names)
    yield from _rule_updates(Counter(old.rules), Counter(new.rules))
    if old.settings != new.settings:
        yield "settings changed"
    if others := sorted({each.department for each in set(old.commitments) ^ set(new.commitments)}):
        whose = name_some("department", others) if len(others) > MOST_NAMED else join_names(others)
        yield f"classes published by {whose} changed"


def _rule_updates(old: Counter[solver.Rule], new: Counter[solver.Rule]) -> Iterator[str]:
    added, removed = (new - old).total(), (old - new).total()
    if added and removed:
        yield "rules changed"
    elif total := added or removed:
        yield f"{total} rule{'s' * (total > 1)} {'added' if added else 'removed or switched off'}"


def _records(problem: solver.Problem) -> dict[str, Mapping[Any, object]]:
    """Without what has no bearing on a schedule that is already made: a section's unpinned start."""
    return {
        "section": {each.key: replace(each, given=fixed_part(each)) for each in problem.sections},
        "course": problem.course,
        "professor": problem.professor,
        "room": problem.room,
        "time slot": {f"{each.meetings} ({each.credits} credits)": each for each in problem.slots},
        "blocked time": {f"{each.name} ({each.meetings})": each for each in problem.blocked_times},
    }


def name_some(kind: str, names: Iterable[object]) -> str:
    texts = [str(name) for name in names]
    return f"{len(texts)} {kind}s" if len(texts) > MOST_NAMED else f"{kind}{'s' * (len(texts) > 1)} {join_names(texts)}"
