"""What the page of an ended run says about its schedule."""

from typing import Any

import solver
from scheduler.domain.review.rule_costs import stated_costs
from scheduler.domain.runs import reasons_of
from scheduler.domain.schedules import placements_of, problem_of, score_of
from scheduler.domain.snapshots import decode_placements
from scheduler.models import Run, Schedule
from scheduler.templatetags.common import room_name, when
from scheduler.views.runs.reasons import link_reasons
from scheduler.views.schedules.own_rules import own_rules_card
from solver.running.outcome import violation_reason
from solver.starts import baseline, count_changes
from solver.term import Term

MOST_CHANGES = 100


def describe_result(run: Run, schedule: Schedule) -> dict[str, Any]:
    score, term = score_of(schedule), Term.of(problem_of(schedule))
    unstaffed = [term.class_of[each.sections[0]] for each in score.violations if each.rule == "staff"]
    violations, exceptions = (
        [violation_reason(each) for each in found if not each.stated]
        for found in (score.hard_violations, score.exceptions)
    )
    needed, targets = sum(each.load for each in term.classes), sum(each.target for each in term.problem.professors)
    proven = run.status == solver.Status.INFEASIBLE
    return {
        "schedule": schedule,
        "score": score,
        "short_handed": not term.problem.settings.allow_staff and needed > targets,
        "has_rooms": bool(term.problem.rooms),
        "reasons": link_reasons(run.plan, reasons_of(run) if proven else (), term.problem.rules),
        "violations": link_reasons(run.plan, violations),
        "exceptions": link_reasons(run.plan, exceptions),
        "own": own_rules_card(schedule, stated_costs(term, score)),
        "unstaffed": [(klass, placements_of(schedule)[klass.keys[0]]) for klass in unstaffed],
        "unstaffed_load": sum(klass.load for klass in unstaffed),
        **_changes(run, term, placements_of(schedule)),
    }


def _changes(run: Run, term: Term, placements: solver.Schedule) -> dict[str, Any]:
    start = decode_placements(run.start)
    changes = count_changes(term, start, placements, solver.Keep(run.keep))
    added = _newly_placed(term, start, placements)
    keys = [*sorted(added), *sorted({*changes.moved, *changes.rehoused} - added)]
    rows = [
        (key, key in added, _differing(baseline(term.class_of[key], start), placements[key]))
        for key in keys[:MOST_CHANGES]
    ]
    return {"changes": changes, "added": len(added), "changed": rows, "more_changed": len(keys) - len(rows)}


def _newly_placed(term: Term, start: solver.Schedule, placements: solver.Schedule) -> set[solver.SectionKey]:
    """The classes that the start lacked, or gave no professor or time. From an empty start, that says nothing."""
    before = {klass: baseline(klass, start) for klass in term.own_classes}
    if all((at.professors, at.meetings) == (k.fixed.professors, k.fixed.meetings) for k, at in before.items()):
        return set()
    return {
        key
        for klass, at in before.items()
        if (key := klass.keys[0]) in placements and (key not in start or not at.professors or at.meetings is None)
    }


def _differing(before: solver.Placement, after: solver.Placement) -> list[tuple[str, str]]:
    """Professor, time and room: each as it is now, with what it was if that differs."""
    pairs = zip(_parts(before), _parts(after), strict=True)
    return [(old if old != new else "", new) for old, new in pairs]


def _parts(placement: solver.Placement) -> tuple[str, str, str]:
    meetings = "" if placement.meetings is None else when(placement.meetings)
    return " and ".join(placement.professors), meetings, room_name(placement.room)
