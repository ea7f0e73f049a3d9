"""Storing what a preview showed: all of it, or nothing."""

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.identities import forget_deleted
from scheduler.domain.imports.choices import choices_of
from scheduler.domain.imports.outcomes import Preview, TermImport
from scheduler.domain.imports.places import find_department
from scheduler.domain.imports.previewing import preview_upload
from scheduler.domain.log import log_change
from scheduler.domain.problems import build_problem
from scheduler.domain.records import save_record
from scheduler.domain.records.groups import create_plan
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.schedules import save_schedule
from scheduler.domain.snapshots import freeze_problem
from scheduler.domain.storing import mark_suggested, store_campus_ids, store_problem
from scheduler.models import Layout, Plan, Proposal, Schedule, Upload

MOST_LOGGED = 200
_ACTIONS = ("created", "changed", "removed")


def confirm_upload(user: User, upload: Upload, token: str | None = None) -> Upload:
    """Import it, and give it back with ``imported_into``, ``schedule`` and ``outcome``. A second time does nothing.

    Raises ``Stale`` if the import would no longer do what the preview with ``token`` showed.
    """
    try:
        with transaction.atomic():
            if not (held := Upload.objects.select_for_update().filter(pk=upload.pk).first()):
                raise Refused("This upload has been cleared away. Upload the file again.")
            if not held.imported_into_id:
                _import(user, held, token)
    except IntegrityError:
        raise Stale("Someone else changed the same term at the same moment. Check the preview again.") from None
    return held


def _import(user: User, upload: Upload, token: str | None) -> None:
    department = find_department(upload, choices_of(upload))
    list(Plan.objects.select_for_update(no_key=True).filter(department=department.pk).order_by("pk").values("pk"))
    preview = preview_upload(user, upload)
    _refuse(preview, token)
    for term in preview.terms:
        upload.schedule = _store(user, upload, term, target=term is preview.target)
        upload.imported_into = term.plan
        upload.outcome += [_sentence(term)] if term.does_something else []
    _remember(preview)
    upload.department = preview.department
    upload.save()
    upload.files.all().delete()


def _refuse(preview: Preview, token: str | None) -> None:
    if preview.errors:
        raise Invalid({"files": preview.errors})
    if not preview.department.name:
        raise Invalid({"department_name": ["Give the new department a name."]})
    if not all(term.plan.term.name for term in preview.terms):
        raise Invalid({"term_names": ["The file doesn't say which term it is. Give the term a name."]})
    if token is not None and token != preview.token:
        raise Stale("The records or the choices changed after that preview. Nothing is saved yet: check this one.")


def _store(user: User, upload: Upload, term: TermImport, target: bool) -> Schedule | None:
    if term.dates:
        term.plan.term.starts_on, term.plan.term.ends_on = term.dates
        if term.plan.term.pk:
            save_record(user, term.plan.term)
    plan = term.plan = term.plan if term.plan.pk else create_plan(user, term.plan.term, term.plan.department)
    if term.changes:
        with watch_outside_links(user, plan):
            store_problem(plan, term.problem)
        store_campus_ids(plan, term.campus_ids)
        mark_suggested(plan, term.suggested)
    if not term.proposal and {"removed", "created"} <= {change.action for change in term.changes}:
        forget_deleted(plan)  # the term's own tables, where a new name is how a record is renamed
    if term.proposal:
        Proposal.objects.update_or_create(plan=plan, defaults={"snapshot_id": freeze_problem(term.proposal)})
    if term.does_something:
        log_change(user, plan, "imported", upload, _logged(term))
    if term.schedule is None:
        return None
    problem = build_problem(plan) if target or term.changes else term.problem
    name = f"Imported from {upload}"
    return save_schedule(user, plan, name, Schedule.State.IMPORTED, problem, term.schedule, problem.given)


def _logged(term: TermImport) -> list[tuple[str, str, str]]:
    """Totals, then what was there before. A large import would bury the log, so the rest is counted."""
    totals = [(action.capitalize(), "", tally) for action in _ACTIONS if (tally := term.tally(action))]
    lost = [
        (f"{each.kind.capitalize()} {each.name}", "there", "removed")
        for each in term.changes
        if each.action == "removed"
    ]
    lost += [
        (f"{each.name}: {what}", before, after)
        for each in term.changes
        if each.action == "changed"
        for what, before, after in each.values
    ]
    more = [("Further changes", "", f"{len(lost) - MOST_LOGGED:,}")] if len(lost) > MOST_LOGGED else []
    return [*totals, *lost[:MOST_LOGGED], *more]


def _sentence(term: TermImport) -> str:
    parts = [f"{action} {tally}" for action in _ACTIONS if (tally := term.tally(action))]
    parts += ["stored its dates"] if term.dates else []
    parts += ["kept the schedule, to start from"] if term.schedule is not None else []
    return f"{term.plan.term}: {'; '.join(parts)}."


def _remember(preview: Preview) -> None:
    choices = preview.choices
    renamed = {term.found_as: term.plan.term.name for term in preview.terms if term.found_as in choices.term_names}
    renamed.pop("", None)
    for signature in {layout.signature for layout in preview.reading.layouts}:
        layout, _ = Layout.objects.get_or_create(department=preview.department, signature=signature)
        layout.columns, layout.subjects = choices.columns.get(signature, {}), list(choices.subjects)
        layout.term_names |= renamed
        layout.save()
