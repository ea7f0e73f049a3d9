"""The hard rules that a schedule breaks in the term as it is now, and the reasons given for them."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import solver
from scheduler.domain.drafts.reading import IN_REVIEW, basis_of, draft_of
from scheduler.domain.drafts.updating import CarriedOver, carry_over, name_some
from scheduler.domain.identities import NAMED
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import placements_of, score_placements
from scheduler.models import Schedule
from solver.campus.views import BETWEEN_DEPARTMENTS
from solver.faults import find_faults
from solver.numbers import join_names
from solver.rules.catalog import Violation
from solver.rules.sentences import sentence
from solver.rules.wording import describe, is_total, join_days

PINNED = "Pinned in the term's records."


@dataclass(frozen=True)
class BrokenRule:
    """An exception to a hard rule. One that is ``pinned`` in the term's records has that for its reason."""

    key: str  # the same for as long as the same rule is broken in the same way
    violation: Violation
    text: str
    reason: str
    pinned: bool


@dataclass(frozen=True)
class Check:
    """All in today's names. No reason makes up for an ``obstacle``."""

    problem: solver.Problem
    placements: solver.Schedule
    renames: Renames
    score: solver.Score
    exceptions: list[BrokenRule]
    obstacle: str

    @property
    def unexplained(self) -> list[BrokenRule]:
        return [each for each in self.exceptions if not each.reason]


def check_schedule(schedule: Schedule, now: CarriedOver | None = None) -> Check:
    """A draft's own pins excuse nothing, and no pin excuses a clash with another department."""
    now = now or carry_over(schedule)
    problem, placements, obstacle = now.problem, now.placements, _obstacle(schedule, now)
    if problem != now.old and (faults := find_faults(problem)):
        problem, placements = now.old, placements_of(schedule)
        obstacle = f"The term's records need mending first. {faults[0].text}"
    if (problem, placements) == (now.old, placements_of(schedule)):
        score = score_placements(basis_of(schedule)[0], schedule.placements)
    else:
        score = solver.score(problem, placements)
    owners = {key: each.department for each in problem.commitments for key in each.names}
    reasons, exceptions = draft_of(schedule).reasons, {}
    for each in join_days([*score.hard_violations, *score.exceptions]):
        others = sorted({owners[key] for key in each.sections if key in owners})
        pinned = each.excused and not (others and each.rule in BETWEEN_DEPARTMENTS)
        text = describe(each) + (f" This involves a class published by {join_names(others)}." if others else "")
        key = _key_of(each, pinned)
        exceptions[key] = BrokenRule(key, each, text, PINNED if pinned else reasons.get(key, ""), pinned)
    return Check(problem, placements, now.renames, score, list(exceptions.values()), obstacle)


def _obstacle(schedule: Schedule, now: CarriedOver) -> str:
    if not (gaps := list(_gaps(schedule, now))):
        return ""
    mend = "Take it back to draft, and bring" if schedule.state in IN_REVIEW else "Bring"
    return f"It no longer fits the term: {'; '.join(gaps)}. {mend} it up to date."


def _gaps(schedule: Schedule, now: CarriedOver) -> Iterator[str]:
    """The term's sections that the schedule lacks, and the records in it that the term has lost."""
    rows = placements_of(schedule).values()
    used: dict[str, set[Any]] = {
        "section": set(now.old.section),
        "professor": {name for row in rows for name in row.professors if name in now.old.professor},
        "room": {row.room for row in rows if row.room in now.old.room},
    }
    for kind, names in used.items():
        current = NAMED[kind].records(now.problem)
        if gone := sorted(name for name in names if now.renames.name(kind, name) not in current):
            yield f"{name_some(kind, gone)} removed"
    if added := sorted(now.problem.section.keys() - now.renames.by_section(now.old.section).keys()):
        yield f"{name_some('section', added)} added"


def _key_of(violation: Violation, pinned: bool) -> str:
    """Crowds at one hour in different parts of the term read the same, so one reason serves for them."""
    sections = () if is_total(violation) else sorted(violation.sections)
    facts: list[object] = [violation.rule, sections, violation.professor, violation.room, violation.detail, pinned]
    facts += [sentence(violation.stated), violation.count] if violation.stated else []
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]
