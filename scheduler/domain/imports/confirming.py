"""Storing what a preview showed: all of it, or nothing."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

import solver
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.imports.campus.departments import remember_filings
from scheduler.domain.imports.choices import choices_of
from scheduler.domain.imports.outcomes import Preview
from scheduler.domain.imports.places import find_department
from scheduler.domain.imports.previewing import preview_upload
from scheduler.domain.imports.storing import store_term
from scheduler.domain.log import count_edits
from scheduler.models import Department, Layout, Plan, Upload

TRIES = 2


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
    edits = count_edits(_plans(upload))
    preview = preview_upload(user, upload)
    for part in () if preview.errors else preview.plans:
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
    edits, plans = count_edits(_plans(held)), {None, *(part.plan.pk for part in prepared.preview.plans)}
    if any(edits.get(plan) != prepared.edits.get(plan) for plan in plans):
        return None
    _import(user, held, prepared.preview, token)
    return held


def _read(upload: Upload, rows: QuerySet[Upload]) -> Upload:
    if not (stored := rows.filter(pk=upload.pk).first()):
        raise Refused("This upload has been cleared away. Upload the file again.")
    return stored


def _plans(upload: Upload) -> QuerySet[Plan]:
    choices = choices_of(upload)
    return Plan.objects.all() if choices.campus else Plan.objects.filter(department=find_department(upload, choices).pk)


def _hold_plans(upload: Upload) -> None:
    list(_plans(upload).select_for_update(no_key=True).order_by("pk").values("pk"))


def _import(user: User, upload: Upload, preview: Preview, token: str | None) -> None:
    _refuse(preview, token)
    for part in preview.terms:
        store_term(user, upload, part, target=part is preview.target)
    upload.department = None if preview.choices.campus else preview.department
    _remember(preview, upload.department)
    upload.save()
    upload.files.all().delete()


def _refuse(preview: Preview, token: str | None) -> None:
    if preview.errors:
        raise Invalid({"files": preview.errors})
    if preview.held:
        doubts = [str(doubt) for doubt in preview.reading.doubts if doubt.stops]
        raise Invalid({"files": [*doubts, "Correct the columns, or accept this reading as it is."]})
    if not (preview.department.name or preview.choices.campus):
        raise Invalid({"department_name": ["Give the new department a name."]})
    if not all(part.plan.term.name for part in preview.terms):
        raise Invalid({"term_names": ["The file doesn't say which term it is. Give the term a name."]})
    if token is not None and token != preview.token:
        raise Stale("The records or the choices changed after that preview. Nothing is saved yet: check this one.")


def _remember(preview: Preview, department: Department | None) -> None:
    remember_filings(preview.filings)
    choices = preview.choices
    renamed = {part.found_as: part.plan.term.name for part in preview.terms if part.found_as in choices.term_names}
    renamed.pop("", None)
    for signature in {layout.signature for layout in preview.reading.layouts}:
        layout, _ = Layout.objects.get_or_create(department=department, signature=signature)
        layout.columns, layout.subjects = choices.columns.get(signature, {}), list(choices.subjects)
        layout.term_names |= renamed
        layout.save()
