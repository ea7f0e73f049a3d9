"""Writing one term of a preview, and telling the log and the user what that did."""

from django.contrib.auth.models import User

from scheduler.domain.identities import forget_deleted
from scheduler.domain.imports.campus.storing import store_campus_records
from scheduler.domain.imports.outcomes import PlanImport
from scheduler.domain.log import log_change
from scheduler.domain.problems import build_problem
from scheduler.domain.records import save_record
from scheduler.domain.records.groups import create_plan
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.rules.watching import watch_rules
from scheduler.domain.schedules import save_schedule
from scheduler.domain.snapshots import freeze_problem
from scheduler.domain.storing import mark_suggested, store_campus_ids, store_problem
from scheduler.models import Proposal, Schedule, Upload

MOST_LOGGED = 200
_ACTIONS = ("created", "changed", "removed")


def store_term(user: User, upload: Upload, term: PlanImport, *, target: bool) -> None:
    """The upload gains its outcome, and is not saved."""
    if term.dates:
        term.plan.term.starts_on, term.plan.term.ends_on = term.dates
        if term.plan.term.pk:
            save_record(user, term.plan.term)
    for part in term.plans:
        _store_records(user, upload, part)
    joined = store_campus_records(user, term, term.records) if term.records else 0
    if term.parts and (term.does_something or joined):
        log_change(user, None, "imported", f"{upload} into {term.plan.term}", _totals(term))
    for part in term.plans:
        upload.imported_into, upload.schedule = part.plan, _store_schedule(user, upload, part, target)
    if term.parts:
        upload.schedule = None
    if term.does_something or joined:
        upload.outcome.append(_sentence(term))


def _store_records(user: User, upload: Upload, part: PlanImport) -> None:
    plan = part.plan = part.plan if part.plan.pk else create_plan(user, part.plan.term, part.plan.department)
    if part.changes:
        with watch_outside_links(user, plan), watch_rules(user, plan):
            store_problem(plan, part.problem, with_rules=part.with_rules, sparing=part.rules_off)
        store_campus_ids(plan, part.campus_ids)
        mark_suggested(plan, part.suggested)
    if not part.proposal and {"removed", "created"} <= {each.action for each in part.changes if each.kind != "rule"}:
        forget_deleted(plan)  # the term's own tables, where a new name is how a record is renamed
    if part.proposal:
        Proposal.objects.update_or_create(plan=plan, defaults={"snapshot_id": freeze_problem(part.proposal)})
    if part.does_something:
        log_change(user, plan, "imported", upload, _logged(part))


def _store_schedule(user: User, upload: Upload, part: PlanImport, target: bool) -> Schedule | None:
    if part.schedule is None:
        return None
    problem = build_problem(part.plan) if target or part.changes else part.problem
    name, state = f"Imported from {upload}", Schedule.State.IMPORTED
    score = part.score if problem.commitments == part.problem.commitments == () else None
    return save_schedule(user, part.plan, name, state, problem, part.schedule, problem.given, score=score)


def _totals(part: PlanImport) -> list[tuple[str, str, str]]:
    return [(action.capitalize(), "", tally) for action in _ACTIONS if (tally := part.tally(action))]


def _logged(part: PlanImport) -> list[tuple[str, str, str]]:
    """Totals, then what was there before. A large import would bury the log, so the rest is counted."""
    lost = [
        (f"{each.kind.capitalize()} {each.name}", "there", "removed")
        for each in part.changes
        if each.action == "removed"
    ]
    lost += [
        (f"{each.name}: {what}", before, after)
        for each in part.changes
        if each.action == "changed"
        for what, before, after in each.values
    ]
    more = [("Further changes", "", f"{len(lost) - MOST_LOGGED:,}")] if len(lost) > MOST_LOGGED else []
    return [*_totals(part), *lost[:MOST_LOGGED], *more]


def _sentence(part: PlanImport) -> str:
    done = [f"{action} {tally}" for action in _ACTIONS if (tally := part.tally(action))]
    done += ["stored its dates"] if part.dates else []
    if any(each.schedule is not None for each in part.plans):
        done.append(
            "kept each department's schedule, to start from" if part.parts else "kept the schedule, to start from"
        )
    return f"{part.plan.term}: {'; '.join(done) or 'brought the departments into step with the campus'}."
