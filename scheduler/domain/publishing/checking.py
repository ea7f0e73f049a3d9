"""The hard rules that a schedule breaks beside what other departments have published by now, and the reasons given."""

import hashlib
import json
from dataclasses import dataclass, replace
from typing import Any

import solver
from scheduler.domain.drafts.reading import basis_of, draft_of
from scheduler.domain.problems import add_commitments
from scheduler.domain.schedules import placements_of, score_placements
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Course, Plan, Schedule
from solver.rules.catalog import Violation
from solver.rules.wording import describe, join_names

PINNED = "Pinned in the term's records."
BETWEEN_DEPARTMENTS = ("H1", "H2", "room_clash", "take_together")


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
    problem: solver.Problem
    score: solver.Score
    exceptions: list[BrokenRule]

    @property
    def unexplained(self) -> list[BrokenRule]:
        return [each for each in self.exceptions if not each.reason]


def check_schedule(schedule: Schedule) -> Check:
    """A draft's own pins excuse nothing, and no pin excuses a clash with another department."""
    snapshot, _ = basis_of(schedule)
    frozen = thaw_problem(snapshot)
    problem = add_commitments(schedule.plan, _with_outside_links(schedule.plan, frozen))
    if problem.commitments or frozen.commitments:
        score = solver.score(problem, placements_of(schedule))
    else:
        problem, score = frozen, score_placements(snapshot, schedule.placements)
    owners = {key: each.department for each in problem.commitments for key in each.names}
    reasons, exceptions = draft_of(schedule).reasons, {}
    for each in (*score.hard_violations, *score.exceptions):
        others = sorted({owners[key] for key in each.sections if key in owners})
        pinned = each.excused and not (others and each.rule in BETWEEN_DEPARTMENTS)
        text = describe(each) + (f" This involves a class published by {join_names(others)}." if others else "")
        key = _key_of(each, pinned)
        exceptions[key] = BrokenRule(key, each, text, PINNED if pinned else reasons.get(key, ""), pinned)
    return Check(problem, score, list(exceptions.values()))


def _key_of(violation: Violation, pinned: bool) -> str:
    """Crowds at one hour in different parts of the term read the same, so one reason serves for them."""
    sections = () if violation.rule == "too_many_at_once" else sorted(violation.sections)
    facts = [violation.rule, sections, violation.professor, violation.room, violation.detail, pinned]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]


def _with_outside_links(plan: Plan, problem: solver.Problem) -> solver.Problem:
    """A frozen problem has lost its links to other departments' courses that were unpublished at the time."""
    courses = dict(problem.course)
    for field in ("incompatible", "take_together"):
        links = getattr(Course, field).through.objects.filter(from_course__plan=plan).exclude(to_course__plan=plan)
        for name, other in links.values_list("from_course__name", "to_course__name"):
            if name in courses:
                change: dict[str, Any] = {field: tuple(sorted({*getattr(courses[name], field), other}))}
                courses[name] = replace(courses[name], **change)
    return replace(problem, courses=tuple(courses.values()))
