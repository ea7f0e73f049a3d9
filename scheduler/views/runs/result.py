"""What the page of an ended run says about its schedule."""

from typing import Any

import solver
from scheduler.domain.review.rule_costs import stated_costs
from scheduler.domain.review.scorecard import Side, moves_between
from scheduler.domain.runs import reasons_of
from scheduler.domain.schedules import placements_of, problem_of, score_of
from scheduler.domain.snapshots import decode_placements
from scheduler.models import Run, Schedule
from scheduler.templatetags.common import room_name, when
from scheduler.views.runs.reasons import link_reasons
from scheduler.views.schedules.own_rules import own_rules_card
from scheduler.views.schedules.wall import Lens, draw_wall
from solver.running.outcome import violation_reason
from solver.starts import baseline
from solver.term import Term

MOST_CHANGES = 100
MOST_DRAWN_WHOLE = 600  # classes


def describe_result(run: Run, schedule: Schedule) -> dict[str, Any]:
    score, term = score_of(schedule), Term.of(problem_of(schedule))
    unstaffed = [term.class_of[each.sections[0]] for each in score.violations if each.rule == "staff"]
    excused = [each for each in score.exceptions if each.rule != "missing"]  # Staff is listed as the hiring need
    violations, exceptions = (
        [violation_reason(each) for each in found if not each.stated] for found in (score.hard_violations, excused)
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
        **_changes(term, schedule),
    }


def describe_timetable(schedule: Schedule) -> dict[str, Any]:
    """Drawn whole, so that the page can be printed as it is, unless that would make it slow."""
    whole = Side.of(schedule).figures.classes <= MOST_DRAWN_WHOLE
    return {"wall": draw_wall(schedule, Lens(on_paper=whole)), "drawn_whole": whole}


def _changes(term: Term, schedule: Schedule) -> dict[str, Any]:
    start = Side.start_of(schedule)
    if not (moves := moves_between(start, Side.of(schedule))):
        return {}
    before, after, added = decode_placements(start.placements), placements_of(schedule), set(moves.added)
    keys = [*sorted(added), *sorted({*moves.moved, *moves.rehoused} - added)]
    rows = [
        (key, key in added, _differing(baseline(term.class_of[key], before), after[key])) for key in keys[:MOST_CHANGES]
    ]
    return {"changes": moves, "added": len(added), "changed": rows, "more_changed": len(keys) - len(rows)}


def _differing(before: solver.Placement, after: solver.Placement) -> list[tuple[str, str]]:
    """Professor, time and room: each as it is now, with what it was if that differs."""
    pairs = zip(_parts(before), _parts(after), strict=True)
    return [(old if old != new else "", new) for old, new in pairs]


def _parts(placement: solver.Placement) -> tuple[str, str, str]:
    meetings = "" if placement.meetings is None else when(placement.meetings)
    return " and ".join(placement.professors), meetings, room_name(placement.room)
