"""Each step from draft to published. Those that take ``reasons`` record them first, by the exceptions' keys."""

from collections.abc import Iterable, Mapping

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max

from scheduler.domain.drafts.claiming import claim
from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW, State, decode_pins, encode_pins
from scheduler.domain.drafts.solving import dismiss_run
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.identities import freeze_records
from scheduler.domain.log import log_change
from scheduler.domain.publishing.checking import Check, check_schedule
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.schedules import penalties_by_professor, start_of
from scheduler.domain.snapshots import encode_placements
from scheduler.models import Plan, Schedule, Term

Reasons = Mapping[str, str]
MOST_CHARACTERS = 2000


@transaction.atomic
def record_reasons(user: User, schedule: Schedule, reasons: Reasons, revision: int | None = None) -> Schedule:
    """A blank reason removes the one recorded."""
    schedule = claim(schedule, revision)
    _record(user, schedule, reasons)
    return schedule


@transaction.atomic
def submit_schedule(
    user: User, schedule: Schedule, revision: int | None = None, *, comment: str = "", reasons: Reasons | None = None
) -> Schedule:
    schedule = claim(schedule, revision)
    _record(user, schedule, reasons)
    return _move_on(user, schedule, State.SUBMITTED, comment)


@transaction.atomic
def withdraw_schedule(user: User, schedule: Schedule, revision: int | None = None) -> Schedule:
    """Back to draft, which undoes any approval."""
    return _move_on(user, claim(schedule, revision, IN_REVIEW), State.DRAFT)


@transaction.atomic
def return_schedule(user: User, schedule: Schedule, revision: int | None = None, *, comment: str) -> Schedule:
    if not comment.strip():
        raise Invalid({"comment": ["Say in the comment what should change, so that the chair knows why."]})
    return _move_on(user, claim(schedule, revision, IN_REVIEW), State.RETURNED, comment)


@transaction.atomic
def approve_schedule(
    user: User, schedule: Schedule, revision: int | None = None, *, comment: str = "", reasons: Reasons | None = None
) -> Schedule:
    schedule = claim(schedule, revision, [State.SUBMITTED])
    _record(user, schedule, reasons)
    return _move_on(user, schedule, State.APPROVED, comment)


@transaction.atomic
def publish_schedule(
    user: User, schedule: Schedule, revision: int | None = None, *, comment: str = "", reasons: Reasons | None = None
) -> Schedule:
    """Freeze it as the next version. If it wasn't yet submitted or approved, the publisher does those too."""
    hold_term(schedule.plan.term_id)
    take_turn(schedule.plan)
    schedule = claim(schedule, revision, ADJUSTABLE + IN_REVIEW)
    _record(user, schedule, reasons)
    check = check_schedule(schedule)
    if check.obstacle:
        raise Refused(f"Not published. {check.obstacle}")
    if left := check.unexplained:
        more = f" And {len(left) - 1} more." if len(left) > 1 else ""
        raise Refused(f"Not published: each broken rule needs mending, or a reason. {left[0].text}{more}")
    return freeze_version(user, schedule, check, comment)


def hold_term(term_id: int) -> None:
    """Those who publish in one term take turns, until the transaction ends."""
    list(Term.objects.select_for_update(no_key=True).filter(pk=term_id))


def freeze_version(user: User, schedule: Schedule, check: Check, comment: str = "") -> Schedule:
    """For a schedule that the caller has claimed, and whose every exception has a reason."""
    if schedule.state in ADJUSTABLE:
        _move_on(user, schedule, State.SUBMITTED)
    if schedule.state == State.SUBMITTED:
        _move_on(user, schedule, State.APPROVED)
    schedule.version = (schedule.plan.schedules.aggregate(last=Max("version"))["last"] or 0) + 1
    schedule.draft.pins = encode_pins(check.renames.by_section(decode_pins(schedule.draft.pins)))
    schedule.draft.save()
    schedule.snapshot_id = freeze_records(schedule.plan, check.problem)
    schedule.placements = encode_placements(check.placements)
    schedule.start = encode_placements(check.renames.schedule(start_of(schedule)))
    schedule.valid, schedule.penalty = check.score.valid, check.score.penalty
    schedule.professor_penalties = penalties_by_professor(check.problem, check.score)
    _move_on(user, schedule, State.PUBLISHED, comment, [(each.text, each.reason) for each in check.exceptions])
    Plan.objects.filter(pk=schedule.plan_id).update(published=schedule)
    dismiss_run(user, schedule)
    schedule.draft.steps.all().delete()
    return schedule


def _record(user: User, schedule: Schedule, reasons: Reasons | None) -> None:
    """Keys of rules that are no longer broken are passed over."""
    if not reasons:
        return
    draft, changes = schedule.draft, []
    for each in check_schedule(schedule).exceptions:
        if not each.pinned and (reason := clean_text("reasons", reasons.get(each.key, each.reason))) != each.reason:
            draft.reasons[each.key] = reason
            changes.append((each.text, each.reason, reason))
    if changes:
        draft.save()
        log_change(user, schedule.plan, "gave reasons for exceptions in", schedule, changes)


def _move_on(
    user: User, schedule: Schedule, state: str, comment: str = "", exceptions: Iterable[tuple[str, str]] = ()
) -> Schedule:
    comment, name = clean_text("comment", comment), schedule.name
    changes = [("State", schedule.state, state), *([("Comment", "", comment)] if comment else [])]
    if state == State.PUBLISHED:
        name += f" as version {schedule.version}"
        schedule.name = _published_name(schedule)
    schedule.state = state
    schedule.save()
    entry = log_change(user, schedule.plan, "withdrew" if state == State.DRAFT else state, name, changes)
    schedule.transitions.create(state=state, who=entry.who, comment=comment, exceptions=list(exceptions))
    return schedule


def _published_name(schedule: Schedule) -> str:
    """A name that someone chose is kept, but a published schedule can't be called a draft."""
    return f"Version {schedule.version}" if schedule.name.removeprefix("Draft ").isdigit() else schedule.name


def clean_text(field: str, text: str) -> str:
    if len(text) > MOST_CHARACTERS:
        raise Invalid({field: [f"Keep each comment or reason to {MOST_CHARACTERS:,} characters."]})
    return text.replace("\0", "").strip()
