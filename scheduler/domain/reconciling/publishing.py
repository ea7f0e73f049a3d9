"""Publishing a campus run's proposal: every department's schedule with its changes, or none."""

from dataclasses import replace
from typing import NamedTuple

from django.contrib.auth.models import User
from django.core.exceptions import ObjectDoesNotExist
from django.db import transaction

from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import IN_REVIEW
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.in_force import InForce, Version
from scheduler.domain.log import count_edits, log_change
from scheduler.domain.publishing.checking import Check
from scheduler.domain.publishing.workflow import clean_text, freeze_version, hold_term
from scheduler.domain.reconciling import gathering
from scheduler.domain.reconciling.gathering import Entry
from scheduler.domain.reconciling.reasons import earlier_reason, is_same
from scheduler.domain.reconciling.stored import changes_of, ground_of, particulars_of, remaining_of
from scheduler.domain.reconciling.watching import find_overtaken
from scheduler.domain.sharing import Sharing
from scheduler.domain.snapshots import digest_of, encode_placements
from scheduler.models import CampusPart, CampusRun, Plan, Schedule
from solver.campus import Clash
from solver.campus.wording import describe_change, explain_change
from solver.term import Term

State = CampusRun.State
AGAIN = "Reconcile again, so that the proposal takes that in."


class _Ready(NamedTuple):
    part: CampusPart
    schedule: Schedule
    check: Check  # of the schedule with its changes, beside the others with theirs


def publish_campus(user: User, run: CampusRun, *, reason: str = "") -> list[Schedule]:
    """Each becomes its department's next version. ``reason`` is for the broken rules that the run says remain.

    The checks are slow, so they come before the transaction, which on SQLite holds up everyone's saves. They are made
    again within it if anything in the term was changed meanwhile.
    """
    plans, ready = Plan.objects.filter(term=run.term_id), None
    edits = count_edits(plans)
    try:
        ready = _prepare(run.pk, reason)
    except (Refused, ObjectDoesNotExist):
        if count_edits(plans) == edits:
            raise
    with transaction.atomic():
        hold_term(run.term_id)
        list(plans.select_for_update(no_key=True).order_by("pk").values("pk"))
        if not ready or count_edits(plans) != edits:
            ready = _prepare(run.pk, reason)
        if not CampusRun.objects.filter(pk=run.pk, state=State.PROPOSED).update(state=State.PUBLISHED):
            raise Stale(_why_not(CampusRun.objects.filter(pk=run.pk).first()))
        log_change(user, None, "published", f"{run} for {run.term}")
        return [_publish(user, run, *each) for each in ready]


def _prepare(run_id: int, reason: str) -> list[_Ready]:
    """It saves nothing."""
    run = CampusRun.objects.select_related("term").filter(pk=run_id).first()
    if not run or run.state != State.PROPOSED:
        raise Stale(_why_not(run))
    reason, remaining = clean_text("reason", reason), remaining_of(run)
    if remaining and not reason:
        raise Invalid(
            {"reason": ["Nothing was published: give a reason for the rules that stay broken, or mend them."]}
        )
    rows = run.parts.filter(fixed=False).select_related("schedule__plan__department", "schedule__plan__term")
    parts = list(rows.order_by("plan_id"))
    entries = list(map(_with_changes, parts, _unchanged(run, parts)))
    proposed = {e.schedule.plan_id: Version.proposed(e.schedule.plan, e.problem, e.placements) for e in entries}
    in_force = InForce(run.term_id, proposed)
    return [
        _Ready(part, entry.schedule, _explain(part, gathering.check_entry(entry, in_force), remaining, reason))
        for part, entry in zip(parts, entries, strict=True)
    ]


def _why_not(run: CampusRun | None) -> str:
    if run and run.state == State.PUBLISHED:
        return f"{run} is published already."
    if run and run.state == State.REPLACED:
        return f"Nothing was published: a later run has replaced {str(run).lower()}. Look over its proposal."
    return "Nothing was published: this run has no proposal."


def _unchanged(run: CampusRun, parts: list[CampusPart]) -> list[Entry]:
    """The parts as they would be gathered now, provided that this is what the run was given."""
    if overtaken := find_overtaken(run):
        raise Stale(f"Nothing was published: {overtaken[0]} {AGAIN}")
    sharing, entries = Sharing(run.term_id), []
    if gathering.read_ground(run.term, sharing) != ground_of(run):
        raise Stale(f"Nothing was published: a room's owner or a campus rule has changed since the run. {AGAIN}")
    for part in parts:
        if not part.schedule:
            raise Stale(f"Nothing was published: the schedule of {part.plan.department} has been deleted. {AGAIN}")
        entries.append(entry := gathering.enter_submitted(part.schedule, sharing))
        now = digest_of(entry.problem), encode_placements(entry.placements), entry.particulars
        if now != (part.snapshot_id, part.placements, particulars_of(part)):
            raise Stale(f"Nothing was published: the records of {part.plan.department} have changed since. {AGAIN}")
    return entries


def _with_changes(part: CampusPart, entry: Entry) -> Entry:
    class_of = Term.of(entry.problem).class_of
    rows = {key: each.after for each in changes_of(part) for key in class_of[each.listing.key].keys}
    return entry._replace(placements={**entry.placements, **rows})


def _explain(part: CampusPart, check: Check, remaining: list[Clash], reason: str) -> Check:
    """``reason`` covers only what its author was shown."""
    its, exceptions = particulars_of(part), []
    if check.obstacle:
        raise Refused(f"Nothing was published. {its.name}: {check.obstacle}")
    for each in check.exceptions:
        shown = any(is_same(each.violation, its.name, clash) for clash in remaining)
        if not (given := each.reason or (reason if shown else earlier_reason(its, each.violation))):
            raise Refused(f"Nothing was published. {its.name}: {each.text} Mend that or give it a reason. {AGAIN}")
        exceptions.append(replace(each, reason=given))
    # A copy of the problem lacks what scoring has cached on it, which for a whole campus would take gigabytes.
    return replace(check, problem=replace(check.problem), exceptions=exceptions)


def _publish(user: User, run: CampusRun, part: CampusPart, schedule: Schedule, check: Check) -> Schedule:
    schedule = claim(schedule, None, IN_REVIEW)
    schedule.draft.reasons |= {each.key: each.reason for each in check.exceptions if not each.pinned}
    if told := [(each.name, *describe_change(each), explain_change(each)) for each in changes_of(part)]:
        logged = [(name, before, f"{after}. {why}") for name, before, after, why in told]
        log_change(user, schedule.plan, f"applied {str(run).lower()} to", schedule, logged)
    return freeze_version(user, schedule, check, f"Published with the other departments, by {str(run).lower()}.")
