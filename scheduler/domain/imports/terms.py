"""What each kind of upload does to one term."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import solver
from scheduler.domain.campus.following import CampusFacts
from scheduler.domain.commitments import find_commitments
from scheduler.domain.imports.changes import compare_problems, compare_rules, compare_schedules
from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.imports.conflicts import excuse, find_conflicts, follow_loads, pin_staff, without_professors
from scheduler.domain.imports.matching import Spelling
from scheduler.domain.imports.merging import fill_own_form, merge, next_proposal
from scheduler.domain.imports.outcomes import PlanImport
from scheduler.domain.imports.safeguards import renew_rules
from scheduler.domain.imports.sections import find_unlisted
from scheduler.domain.imports.stored import (
    read_campus_ids,
    read_departed,
    read_proposal,
    read_retired,
    read_stated,
    read_stored,
)
from scheduler.domain.imports.versions import Versions
from scheduler.domain.problems import add_commitments, build_problem
from scheduler.domain.rules.losses import carry_rules
from scheduler.domain.schedules import placements_of
from scheduler.domain.wishes.keeping import keep_wishes
from scheduler.models import Plan, Schedule
from solver.problem import Record
from solver.rules.wording import describe
from termfiles.registrar import ImportedTerm
from termfiles.registrar.proposals.oddities import own_schedule


class Surroundings(NamedTuple):
    """The rest of a campus's export. It speaks for the other departments, whatever they have published."""

    subjects: Collection[str]
    moved: Collection[solver.SectionKey]  # stored sections that it gives to another department
    neighbours: tuple[solver.Commitment, ...]  # other departments' classes of the same courses


def replace_records(plan: Plan, problem: solver.Problem, with_rules: bool) -> PlanImport:
    """A term's own tables take the place of what is stored. Without a table of rules, the stored rules stay."""
    stored, (problem, doubts) = read_stored(plan), CampusFacts(plan).keep_in(problem)
    part = PlanImport(
        "", plan, problem, count_sections(problem), compare_problems(stored, problem), with_rules, doubts=doubts
    )
    if with_rules:
        part.problem, part.rules_off = keep_wishes(plan, stored, problem)
        part.changes += compare_rules(stored.rules, part.problem.rules)
        if part.problem.rules != problem.rules:
            part.doubts.append("Professors' own wishes stay as they answered. To change one, edit it under Rules.")
    elif stored.rules:
        part.problem, part.rules_off = carry_rules(stored, problem)
        part.doubts.append("The file has no table of rules, so the term keeps the rules that it has.")
    complete = all(each.professors and each.meetings is not None for each in problem.given.values())
    if complete and compare_schedules(stored.given, problem.given):
        part.schedule = _unless_stored(plan, problem.given)
    return part


def add_schedule(plan: Plan, schedule: solver.Schedule) -> PlanImport:
    """The records stay as they are."""
    problem = build_problem(plan)
    moves = compare_schedules(problem.given, schedule)
    part = PlanImport("", plan, problem, len(schedule), moves=moves)
    if moves:
        part.schedule = _unless_stored(plan, {**problem.given, **schedule})
    if unlisted := len(problem.sections) - len(schedule):
        part.doubts.append(f"The file lacks {unlisted:,} of the term's sections. They keep the term's own start.")
    return part


def keep_as_history(
    plan: Plan, found: ImportedTerm, choices: UploadChoices, around: Surroundings | None = None
) -> PlanImport:
    """A term that is stored already only gains the schedule."""
    if not (plan.pk and plan.sections.exists()):
        return merge_export(plan, found, choices, around)
    part = PlanImport(found.name, plan, found.problem, count_sections(found.problem))
    part.schedule = _unless_stored(plan, found.schedule)
    return part


def merge_export(
    plan: Plan, found: ImportedTerm, choices: UploadChoices, around: Surroundings | None = None
) -> PlanImport:
    stored, stored_ids, gone = read_stored(plan), read_campus_ids(plan), read_departed(plan)
    empty = stored == solver.Problem() and not gone and not read_retired(plan)
    if empty and (around or not find_commitments(plan, found.problem)):
        return _first_export(plan, found.without(choices.without), found.problem)
    spelling = Spelling(stored, stored_ids, found.problem, found.campus_ids)
    chosen = found.without(choices.without)
    exported, last = spelling.respell(chosen.problem), read_proposal(plan)
    if found.own_form and chosen is found:
        exported = fill_own_form(exported, last)
    exported = _without_rooms(exported, last.room.keys() - stored.room.keys()) if around else exported
    versions = Versions(stored, last, _without_slots(without_professors(exported, gone), read_retired(plan)))
    moved = set(around.moved if around else ())
    unlisted = find_unlisted(versions, around.subjects if around else ()) - moved
    merged = merge(versions, read_stated(plan), moved | unlisted if choices.remove_unlisted else moved)
    campus = None if around else CampusFacts(plan)
    merged, doubts = campus.keep_in(merged) if campus else (merged, [])
    part = PlanImport(found.name, plan, merged, count_sections(exported), unlisted=len(unlisted))
    ids = {spelling.professors[name]: campus_id for name, campus_id in found.campus_ids.items()}
    ids = {name: each for name, each in ids.items() if not (campus and name in campus.emails)} | stored_ids
    part.campus_ids = {name: campus_id for name, campus_id in ids.items() if name in merged.professor}
    part.changes = compare_problems(stored, merged, stored_ids, part.campus_ids)
    beside = replace(merged, commitments=around.neighbours) if around else merged
    renewal = renew_rules(versions, beside, choices.without, changed=bool(part.changes))
    staying = tuple(rule for rule in stored.rules if rule not in renewal.superseded)
    merged, part.rules_off = carry_rules(replace(stored, rules=staying), merged)
    merged = part.problem = replace(merged, rules=(*merged.rules, *renewal.added))
    part.with_rules = bool(renewal.superseded or renewal.added)
    part.safeguards = chosen.safeguards if renewal.proposed else ()
    if part.changes or part.with_rules:
        whole = versions.new if chosen is found else without_professors(spelling.respell(found.problem), gone)
        proposed = replace(versions.new, sections=whole.sections, rules=renewal.proposed)
        _resolve_conflicts(part, replace(versions, new=proposed), choices, campus)
    if part.problem != merged:
        part.changes = compare_problems(stored, part.problem, stored_ids, part.campus_ids)
    part.changes += compare_rules(renewal.superseded, renewal.added)
    if any(change.kind in ("section", "part") for change in part.changes):
        part.schedule = _unless_stored(plan, own_schedule(part.problem), among=1)
    before_levels = _levels(stored)
    part.suggested = {
        record: levels
        for record, levels in _levels(merged).items()
        if any(levels) and levels != before_levels.get(record)
    }
    part.doubts = doubts + [
        f"{name} is marked as having left, so their sections in the file get no professor."
        for name in sorted(gone & {name for each in exported.given.values() for name in each.professors})
    ]
    return part


def count_sections(problem: solver.Problem) -> int:
    return sum(not each.part_of for each in problem.sections)


def _first_export(plan: Plan, found: ImportedTerm, proposal: solver.Problem) -> PlanImport:
    """With nothing to merge, it is known to hold as it is. ``proposal`` has the safeguards that are off too."""
    problem = found.problem
    return PlanImport(
        found.name,
        plan,
        problem,
        count_sections(problem),
        changes=compare_problems(solver.Problem(), problem, ids=found.campus_ids) + compare_rules((), problem.rules),
        with_rules=True,
        safeguards=found.safeguards,
        schedule=_unless_stored(plan, found.schedule),
        proposal=proposal,
        campus_ids=found.campus_ids,
        suggested={record: levels for record, levels in _levels(problem).items() if any(levels)},
        exceptions=list(found.exceptions),
        known_valid=True,
    )


def _resolve_conflicts(
    part: PlanImport, versions: Versions, choices: UploadChoices, campus: CampusFacts | None
) -> None:
    """A target that follows its load here still counts as proposed. The campus's own export has no ``campus``."""
    proposal, professors = next_proposal(versions), part.problem.professor
    proposed = {
        name
        for name, each in proposal.professor.items()
        if name in professors and professors[name].credit_target == each.credit_target
        if not (campus and name in campus.shares)
    }
    nobody = {key for key, each in versions.new.given.items() if each.professors in ((), (solver.STAFF,))}
    undecided = {key for key, each in versions.stored.given.items() if not each.professors}
    problem = pin_staff(add_commitments(part.plan, part.problem) if campus else part.problem, nobody - undecided)
    score = solver.score(problem, own_schedule(problem))
    if score.counts["H3"]:
        problem = follow_loads(problem, proposed)
        score = solver.score(problem, own_schedule(problem))
    part.conflicts, part.known_valid = list(map(describe, find_conflicts(score))), score.valid
    part.exceptions = list(map(describe, score.exceptions))
    part.problem = replace(excuse(problem) if part.conflicts and choices.excuse_conflicts else problem, commitments=())
    targets = (
        replace(each, credit_target=problem.professor[each.name].credit_target) if each.name in proposed else each
        for each in proposal.professors
    )
    part.proposal = replace(proposal, professors=tuple(targets))


def _levels(problem: solver.Problem) -> dict[Record, solver.Levels]:
    return {
        **{Record("professor", each.name): each.levels for each in problem.professors},
        **{Record("course", each.name): each.levels for each in problem.courses},
    }


def _unless_stored(plan: Plan, schedule: solver.Schedule, among: int = 10) -> solver.Schedule | None:
    """Nothing, if it is among the term's latest schedules already."""
    stored = Schedule.objects.filter(plan=plan.pk, state__in=(Schedule.State.IMPORTED, Schedule.State.PUBLISHED))
    return None if any(placements_of(each) == schedule for each in stored[:among]) else schedule


def _without_slots(problem: solver.Problem, retired: set[solver.Slot]) -> solver.Problem:
    return replace(problem, slots=tuple(each for each in problem.slots if each not in retired))


def _without_rooms(problem: solver.Problem, taken_away: Collection[str]) -> solver.Problem:
    """One that the export has a class in comes back."""
    used = {each.given.room for each in problem.sections}
    return replace(problem, rooms=tuple(r for r in problem.rooms if r.name in used or r.name not in taken_away))
