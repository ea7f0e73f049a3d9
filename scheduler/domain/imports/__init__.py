"""Importing: ``start_upload``, then ``preview_upload`` and ``change_choices`` at will, then ``confirm_upload``."""

from scheduler.domain.imports.choices import Choices
from scheduler.domain.imports.confirming import confirm_upload
from scheduler.domain.imports.outcomes import Preview, TermImport
from scheduler.domain.imports.previewing import preview_upload
from scheduler.domain.imports.reading import Kind
from scheduler.domain.imports.uploads import change_choices, discard_upload, read_files, start_upload

__all__ = [
    "Choices",
    "Kind",
    "Preview",
    "TermImport",
    "change_choices",
    "confirm_upload",
    "discard_upload",
    "preview_upload",
    "read_files",
    "start_upload",
]
