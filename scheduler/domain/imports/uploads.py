"""Keeping an upload while its preview is open, and changing what was chosen about it."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from datetime import timedelta
from typing import Any

import msgspec
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.imports import places
from scheduler.domain.imports.campus.previewing import NOT_AN_EXPORT
from scheduler.domain.imports.choices import UploadChoices, store_choices
from scheduler.domain.imports.reading import Files, UploadKind, files_of, read_term, recognise, survey_export
from scheduler.domain.json_input import NOT_TEXT, is_text
from scheduler.models import Department, Layout, Plan, Term, Upload, UploadedFile
from scheduler.models.base import NAME_LENGTH
from scheduler.models.campus import validate_time_zone
from solver.rules.wording import join_names
from termfiles import BadFile
from termfiles.registrar import Import
from termfiles.registrar.cells.term_names import term_in_title, term_key
from termfiles.tables import MAX_BYTES

KEPT_FOR = timedelta(days=1)
MOST_FILES = 30
MOST_WAITING = 10  # for one user


def start_upload(
    user: User,
    files: Mapping[str, bytes],
    plan: Plan | None = None,
    department: Department | None = None,
    *,
    campus: bool = False,
    term: Term | None = None,
) -> Upload:
    """Keep the files, by name, to be previewed. Without a plan or a department, one of the user's is guessed.

    With ``campus``, which is for admins, they are split between all departments instead. ``term`` is then the one
    to prefer among a file's, and the one for a file that names none.

    Raises ``Invalid`` for files that no choice could make usable.
    """
    files = {_plain(name) or "upload": data for name, data in files.items()}
    _check_sizes([len(data) for data in files.values()])
    name = join_names(list(files)) if len(files) < 4 else f"{len(files)} files"
    upload = Upload(created_by=user, name=name[:NAME_LENGTH], opened_from=plan)
    upload.department = plan.department if plan else department
    kept = Files(files)
    try:
        store_choices(upload, _first_choices(user, upload, kept, campus, plan.term if plan else term))
    except BadFile as error:
        raise Invalid({"files": list(error.messages)}) from None
    with transaction.atomic():
        _clear_away(user)
        upload.save()
        UploadedFile.objects.bulk_create(UploadedFile(upload=upload, name=n, data=data) for n, data in files.items())
    files_of(upload, kept)
    return upload


def read_files(sent: Sequence["File[bytes]"]) -> dict[str, bytes]:
    """A request's files, by name. What is too large is refused unread."""
    _check_sizes([each.size for each in sent])
    files: dict[str, bytes] = {}
    for place, each in enumerate(sent, 1):
        files[f"{place}-{each.name}" if each.name in files else str(each.name)] = each.read()
    return files


def _check_sizes(sizes: list[int]) -> None:
    if not 1 <= len(sizes) <= MOST_FILES:
        raise Invalid({"files": [f"Choose a file, or up to {MOST_FILES} together."]})
    if sum(sizes) > MAX_BYTES:
        limit = f"The upload is larger than the limit of {MAX_BYTES // 2**20} MB."
        raise Invalid({"files": [f"{limit} Export fewer terms or columns, or import them one at a time."]})


def change_choices(upload: Upload, **changes: Any) -> Upload:
    """Replace the named fields of ``UploadChoices``, or the ``department``, which is ``None`` for a new one."""
    if upload.imported_into_id:
        raise Refused(f"{upload} has been imported already.")
    department = changes.pop("department", upload.department)
    if unknown := sorted(changes.keys() - {field.name for field in fields(UploadChoices)}):
        raise Invalid({"choices": [f"There is no choice named {join_names(unknown)}."]})
    try:
        choices = msgspec.convert({**upload.choices, **changes}, UploadChoices, str_keys=True)
        validate_time_zone(choices.time_zone or "UTC")
    except (msgspec.ValidationError, ValidationError, UnicodeError) as error:
        raise Invalid({"choices": [f"These choices can't be used: {error}"]}) from None
    names = {found: _plain(name) for found, name in choices.term_names.items()}
    filed = {code: _plain(name) for code, name in choices.departments.items()}
    choices = replace(choices, department_name=_plain(choices.department_name), term_names=names, departments=filed)
    if choices.campus and upload.opened_from_id:
        raise Invalid({"campus": ["This file was uploaded in one department. Upload it for the campus instead."]})
    if choices.campus:
        department, choices = None, replace(choices, subjects=())
    if max(map(len, (choices.department_name, *names.values(), *filed.values()))) > NAME_LENGTH:
        raise Invalid({"choices": [f"Keep each name to {NAME_LENGTH} characters."]})
    if unfit := [name for name, value in vars(choices).items() if not is_text(value)]:
        raise Invalid({name: [NOT_TEXT] for name in unfit})
    upload.department = department
    store_choices(upload, choices)
    Upload.objects.filter(pk=upload.pk, imported_into=None).update(department=department, choices=upload.choices)
    return upload


def discard_upload(upload: Upload) -> None:
    Upload.objects.filter(pk=upload.pk, imported_into=None).delete()


def _plain(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _clear_away(user: User) -> None:
    waiting = Upload.objects.filter(created_by=user, imported_into=None).values_list("pk", flat=True)
    old = Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).values_list("pk", flat=True)
    keys = [*waiting[MOST_WAITING - 1 :], *old]
    UploadedFile.objects.filter(upload__in=keys).delete()
    Upload.objects.filter(pk__in=keys).delete()


def _first_choices(user: User, upload: Upload, files: Files, campus: bool, term: Term | None) -> UploadChoices:
    if recognise(files) == UploadKind.TERM:
        if campus:
            raise BadFile([NOT_AN_EXPORT])
        problem = read_term(files)[0]
        return _named(user, upload, {course.name: course.department for course in problem.courses})
    survey = survey_export(files, UploadChoices())
    if not survey.found.layouts:
        raise BadFile(survey.found.errors)
    choices = replace(_named(user, upload, survey.departments), campus=campus)
    if campus:
        upload.department = upload.opened_from = None
        choices = replace(choices, term_names={"": term.name} | choices.term_names) if term else choices
    choices = _remembered(upload.department, survey.found, choices)
    ours = term and term_key(term.name)
    here = (name for name in survey.dates if term_key(choices.term_names.get(name, name)) == ours)
    return replace(choices, term=next(here, None))


def _named(user: User, upload: Upload, departments: Mapping[str, str]) -> UploadChoices:
    """``departments`` has each course, with the department that the file gives it, if any."""
    upload.department = upload.department or places.guess_department(user, departments)
    in_title = "" if upload.opened_from else term_in_title(upload.name)
    names = {"": places.name_term(in_title, UploadChoices())} if in_title else {}
    return UploadChoices(department_guess=places.guess_department_name(departments), term_names=names)


def _remembered(department: Department | None, reading: Import, choices: UploadChoices) -> UploadChoices:
    signatures = [layout.signature for layout in reading.layouts]
    layouts = list(Layout.objects.filter(department=department, signature__in=signatures))
    remembered = {
        "columns": {each.signature: each.columns for each in layouts if each.columns},
        "term_names": {found: name for each in layouts for found, name in each.term_names.items()} | choices.term_names,
        "subjects": sorted({code for each in layouts for code in each.subjects if code in reading.subjects}),
    }
    return msgspec.convert(msgspec.to_builtins(choices) | remembered, UploadChoices, str_keys=True)
