"""Scores and results for programs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict

from solver import Level, Problem, Result, Schedule, Score, shape_of
from solver.result import verdict
from solver.rules.wording import describe


def score_json(problem: Problem, schedule: Schedule, score: Score) -> dict[str, object]:
    return {
        "valid": score.valid,
        "penalty": score.penalty,
        "penalty_per_section": round(score.penalty / len(problem.sections), 3),
        "counts": dict(score.counts),
        "rule_counts": list(score.rule_counts),
        "shape": shape_of(problem, schedule)._asdict(),
        "violations": [describe(each) for each in score.hard_violations],
        "wishes_not_kept": [describe(each) for each in score.violations if each.stated and not each.hard],
        "exceptions": [describe(each) for each in score.exceptions],
        "unstaffed": [str(each.sections[0]) for each in score.violations if each.rule == "staff"],
        "course_levels": _levels(score.course_levels),
        "professor_levels": _levels(score.professor_levels),
    }


def result_json(problem: Problem, result: Result) -> dict[str, object]:
    return score_json(problem, result.schedule, result.score) | {
        "status": result.status,
        "verdict": verdict(result.status, result.score.penalty, result.lower_bound),
        "lower_bound": result.lower_bound,
        "reasons": [str(reason) for reason in result.reasons],
        "mends": [{"text": str(mend), **asdict(mend)} for reason in result.reasons for mend in reason.mends],
        "seconds": round(result.seconds, 3),
        "stopped": result.stopped,
        "fitness": result.fitness,
        "change_cost": result.changes.cost,
        "moved": [str(key) for key in result.changes.moved],
        "rehoused": [str(key) for key in result.changes.rehoused],
    }


def _levels(counts: Mapping[Level, int]) -> dict[str, int]:
    return {level or "none": counts[level] for level in Level if counts.get(level)}
