"""Publishing a campus run's proposal: every department's schedule with its changes, or none."""

from dataclasses import replace

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import IN_REVIEW, decode_pins, encode_pins
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.log import log_change
from scheduler.domain.publishing.checking import Check, check_schedule
from scheduler.domain.publishing.workflow import clean_text, freeze_version, hold_term
from scheduler.domain.reconciling import gathering
from scheduler.domain.reconciling.gathering import Entry
from scheduler.domain.reconciling.reasons import earlier_reason, is_same
from scheduler.domain.reconciling.stored import changes_of, ground_of, particulars_of, remaining_of
from scheduler.domain.reconciling.watching import find_overtaken
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.schedules import start_of
from scheduler.domain.sharing import Sharing
from scheduler.domain.snapshots import digest_of, encode_placements
from scheduler.models import CampusPart, CampusRun, Plan, Schedule
from solver.campus import Clash
from solver.campus.wording import describe_change, explain_change
from solver.term import Term

State = CampusRun.State
AGAIN = "Reconcile again, so that the proposal takes that in."


@transaction.atomic
def publish_campus(user: User, run: CampusRun, *, reason: str = "") -> list[Schedule]:
    """Each becomes its department's next version. ``reason`` is for the broken rules that the run says remain."""
    hold_term(run.term_id)
    if not CampusRun.objects.filter(pk=run.pk, state=State.PROPOSED).update(state=State.PUBLISHED):
        raise Stale(_why_not(CampusRun.objects.filter(pk=run.pk).first()))
    run = CampusRun.objects.select_related("term").get(pk=run.pk)
    reason, remaining = clean_text("reason", reason), remaining_of(run)
    if remaining and not reason:
        raise Invalid(
            {"reason": ["Nothing was published: give a reason for the rules that stay broken, or mend them."]}
        )
    parts = list(run.parts.filter(fixed=False).select_related("plan__department", "schedule").order_by("plan_id"))
    for part in parts:
        take_turn(part.plan)
    schedules = [_apply(user, run, part, entry) for part, entry in zip(parts, _unchanged(run, parts), strict=True)]
    checks = [_check(part, each, remaining, reason) for part, each in zip(parts, schedules, strict=True)]
    log_change(user, None, "published", f"{run} for {run.term}")
    comment = f"Published with the other departments, by {str(run).lower()}."
    return [freeze_version(user, each, check, comment) for each, check in zip(schedules, checks, strict=True)]


def _why_not(run: CampusRun | None) -> str:
    if run and run.state == State.PUBLISHED:
        return f"{run} is published already."
    if run and run.state == State.REPLACED:
        return f"Nothing was published: a later run has replaced {str(run).lower()}. Look over its proposal."
    return "Nothing was published: this run has no proposal."


def _unchanged(run: CampusRun, parts: list[CampusPart]) -> list[Entry]:
    """The parts as they would be gathered now, each schedule claimed, provided that this is what the run was given."""
    if overtaken := find_overtaken(run):
        raise Stale(f"Nothing was published: {overtaken[0]} {AGAIN}")
    sharing, entries = Sharing(run.term_id), []
    if gathering.read_ground(run.term, sharing) != ground_of(run):
        raise Stale(f"Nothing was published: a room's owner or a campus rule has changed since the run. {AGAIN}")
    for part in parts:
        assert part.schedule
        entries.append(entry := gathering.enter_submitted(claim(part.schedule, None, IN_REVIEW), sharing))
        now = digest_of(entry.problem), encode_placements(entry.placements), entry.particulars
        if now != (part.snapshot_id, part.placements, particulars_of(part)):
            raise Stale(f"Nothing was published: the records of {part.plan.department} have changed since. {AGAIN}")
    return entries


def _apply(user: User, run: CampusRun, part: CampusPart, entry: Entry) -> Schedule:
    """It is put in force at once, so that the others are checked against it."""
    schedule, changes, class_of = entry.schedule, changes_of(part), Term.of(entry.problem).class_of
    rows = {key: each.after for each in changes for key in class_of[each.listing.key].keys}
    schedule.snapshot_id, schedule.placements = part.snapshot_id, encode_placements({**entry.placements, **rows})
    schedule.start = encode_placements(entry.renames.schedule(start_of(schedule)))
    schedule.draft.pins = encode_pins(entry.renames.by_section(decode_pins(schedule.draft.pins)))
    schedule.draft.save()
    schedule.save()
    Plan.objects.filter(pk=part.plan_id).update(published=schedule)
    if changes:
        told = [(each.name, *describe_change(each), explain_change(each)) for each in changes]
        logged = [(name, before, f"{after}. {why}") for name, before, after, why in told]
        log_change(user, schedule.plan, f"applied {str(run).lower()} to", schedule, logged)
    return schedule


def _check(part: CampusPart, schedule: Schedule, remaining: list[Clash], reason: str) -> Check:
    """``reason`` covers only what its author was shown."""
    check, its, exceptions = check_schedule(schedule), particulars_of(part), []
    if check.obstacle:
        raise Refused(f"Nothing was published. {its.name}: {check.obstacle}")
    for each in check.exceptions:
        shown = any(is_same(each.violation, its.name, clash) for clash in remaining)
        if not (given := each.reason or (reason if shown else earlier_reason(its, each.violation))):
            raise Refused(f"Nothing was published. {its.name}: {each.text} Mend that or give it a reason. {AGAIN}")
        exceptions.append(replace(each, reason=given))
        if not each.pinned:
            schedule.draft.reasons[each.key] = given
    return replace(check, exceptions=exceptions)
