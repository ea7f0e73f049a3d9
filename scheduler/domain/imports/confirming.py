"""Storing what a preview showed: all of it, or nothing."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Count, Q, QuerySet

import solver
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.identities import forget_deleted
from scheduler.domain.imports.choices import choices_of
from scheduler.domain.imports.outcomes import PlanImport, Preview
from scheduler.domain.imports.places import find_department
from scheduler.domain.imports.previewing import preview_upload
from scheduler.domain.log import log_change
from scheduler.domain.problems import build_problem
from scheduler.domain.records import save_record
from scheduler.domain.records.groups import create_plan
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.rules.watching import watch_rules
from scheduler.domain.schedules import save_schedule
from scheduler.domain.snapshots import freeze_problem
from scheduler.domain.storing import mark_suggested, store_campus_ids, store_problem
from scheduler.models import Layout, LogEntry, Plan, Proposal, Schedule, Upload

MOST_LOGGED = 200
TRIES = 2
_ACTIONS = ("created", "changed", "removed")


def confirm_upload(user: User, upload: Upload, token: str | None = None) -> Upload:
    """Import it, and give it back with ``imported_into``, ``schedule`` and ``outcome``. A second time does nothing.

    Raises ``Stale`` if the import would no longer do what the preview with ``token`` showed.
    """
    try:
        for _ in range(TRIES):
            if done := _confirm(user, upload, token, _prepare(user, upload)):
                return done
        with transaction.atomic():  # the terms keep changing, so this time their editors wait
            _hold_plans(_read(upload, Upload.objects.select_for_update()))
            done = _confirm(user, upload, token, _prepare(user, upload))
    except IntegrityError:
        done = None
    if not done:
        raise Stale("Someone else changed the same term at the same moment. Check the preview again.")
    return done


class _Prepared(NamedTuple):
    """The slow part, done before the transaction, which on SQLite holds up everyone's saves."""

    upload: Upload
    edits: dict[int | None, int]  # how many were logged before it was worked out, by plan
    preview: Preview | None


def _prepare(user: User, upload: Upload) -> _Prepared:
    upload = _read(upload, Upload.objects.all())
    if upload.imported_into_id:
        return _Prepared(upload, {}, None)
    edits = _count_edits(upload)
    preview = preview_upload(user, upload)
    for part in () if preview.errors else preview.terms:
        part.score = None if part.schedule is None else solver.score(part.problem, part.schedule)
    return _Prepared(upload, edits, preview)


@transaction.atomic
def _confirm(user: User, upload: Upload, token: str | None, prepared: _Prepared) -> Upload | None:
    """Nothing, if what was prepared may no longer hold."""
    held = _read(upload, Upload.objects.select_for_update())
    if held.imported_into_id:
        return held
    _hold_plans(held)
    if not prepared.preview or (held.choices, held.department_id) != (
        prepared.upload.choices,
        prepared.upload.department_id,
    ):
        return None
    edits, plans = _count_edits(held), {None, *(part.plan.pk for part in prepared.preview.terms)}
    if any(edits.get(plan) != prepared.edits.get(plan) for plan in plans):
        return None
    _import(user, held, prepared.preview, token)
    return held


def _read(upload: Upload, rows: QuerySet[Upload]) -> Upload:
    if not (stored := rows.filter(pk=upload.pk).first()):
        raise Refused("This upload has been cleared away. Upload the file again.")
    return stored


def _plans(upload: Upload) -> QuerySet[Plan]:
    return Plan.objects.filter(department=find_department(upload, choices_of(upload)).pk)


def _hold_plans(upload: Upload) -> None:
    list(_plans(upload).select_for_update(no_key=True).order_by("pk").values("pk"))


def _count_edits(upload: Upload) -> dict[int | None, int]:
    """Every change is logged: under its plan, or under none if it is to a term or a department."""
    entries = LogEntry.objects.filter(Q(plan__in=_plans(upload)) | Q(plan=None))
    return dict(entries.order_by().values_list("plan").annotate(Count("pk")))


def _import(user: User, upload: Upload, preview: Preview, token: str | None) -> None:
    _refuse(preview, token)
    for part in preview.terms:
        upload.schedule = _store(user, upload, part, target=part is preview.target)
        upload.imported_into = part.plan
        upload.outcome += [_sentence(part)] if part.does_something else []
    _remember(preview)
    upload.department = preview.department
    upload.save()
    upload.files.all().delete()


def _refuse(preview: Preview, token: str | None) -> None:
    if preview.errors:
        raise Invalid({"files": preview.errors})
    if preview.held:
        doubts = [str(doubt) for doubt in preview.reading.doubts if doubt.stops]
        raise Invalid({"files": [*doubts, "Correct the columns, or accept this reading as it is."]})
    if not preview.department.name:
        raise Invalid({"department_name": ["Give the new department a name."]})
    if not all(part.plan.term.name for part in preview.terms):
        raise Invalid({"term_names": ["The file doesn't say which term it is. Give the term a name."]})
    if token is not None and token != preview.token:
        raise Stale("The records or the choices changed after that preview. Nothing is saved yet: check this one.")


def _store(user: User, upload: Upload, part: PlanImport, target: bool) -> Schedule | None:
    if part.dates:
        part.plan.term.starts_on, part.plan.term.ends_on = part.dates
        if part.plan.term.pk:
            save_record(user, part.plan.term)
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
    if part.schedule is None:
        return None
    problem = build_problem(plan) if target or part.changes else part.problem
    name = f"Imported from {upload}"
    score = part.score if problem.commitments == part.problem.commitments == () else None
    return save_schedule(user, plan, name, Schedule.State.IMPORTED, problem, part.schedule, problem.given, score=score)


def _logged(part: PlanImport) -> list[tuple[str, str, str]]:
    """Totals, then what was there before. A large import would bury the log, so the rest is counted."""
    totals = [(action.capitalize(), "", tally) for action in _ACTIONS if (tally := part.tally(action))]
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
    return [*totals, *lost[:MOST_LOGGED], *more]


def _sentence(part: PlanImport) -> str:
    done = [f"{action} {tally}" for action in _ACTIONS if (tally := part.tally(action))]
    done += ["stored its dates"] if part.dates else []
    done += ["kept the schedule, to start from"] if part.schedule is not None else []
    return f"{part.plan.term}: {'; '.join(done)}."


def _remember(preview: Preview) -> None:
    choices = preview.choices
    renamed = {part.found_as: part.plan.term.name for part in preview.terms if part.found_as in choices.term_names}
    renamed.pop("", None)
    for signature in {layout.signature for layout in preview.reading.layouts}:
        layout, _ = Layout.objects.get_or_create(department=preview.department, signature=signature)
        layout.columns, layout.subjects = choices.columns.get(signature, {}), list(choices.subjects)
        layout.term_names |= renamed
        layout.save()
