"""Importing: ``start_upload``, then ``preview_upload`` and ``change_choices`` at will, then ``confirm_upload``."""

from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.imports.confirming import confirm_upload
from scheduler.domain.imports.outcomes import PlanImport, Preview
from scheduler.domain.imports.previewing import preview_upload
from scheduler.domain.imports.reading import UploadKind
from scheduler.domain.imports.uploads import change_choices, discard_upload, read_files, start_upload

__all__ = [
    "PlanImport",
    "Preview",
    "UploadChoices",
    "UploadKind",
    "change_choices",
    "confirm_upload",
    "discard_upload",
    "preview_upload",
    "read_files",
    "start_upload",
]
