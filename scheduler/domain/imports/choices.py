"""What a user may choose about an upload. The fields are stored, so they are never renamed."""

from dataclasses import dataclass, field

import msgspec

from scheduler.models import Upload
from termfiles.registrar import Role


@dataclass(frozen=True)
class UploadChoices:
    """A term is known here by the name that the file gives it, which is blank if it gives none."""

    department_name: str = ""  # of a new department
    department_guess: str = ""  # its name if none is given
    term: str | None = None  # the one to schedule; by default, the latest
    term_names: dict[str, str] = field(default_factory=dict)  # what to store each as
    time_zone: str = ""  # of a new term
    accept_doubts: bool = False  # import a reading that doesn't add up
    subjects: tuple[str, ...] = ()  # none is all
    columns: dict[str, dict[int, Role]] = field(default_factory=dict)  # by a layout's signature, then position from 0
    remove_unlisted: bool = True
    excuse_conflicts: bool = True
    without: tuple[str, ...] = ()  # the keys of the safeguards that are switched off
    campus: bool = False  # split the export between departments
    departments: dict[str, str] = field(default_factory=dict)  # the name of each, by its code in the file


def choices_of(upload: Upload) -> UploadChoices:
    return msgspec.convert(upload.choices, UploadChoices, str_keys=True)


def store_choices(upload: Upload, choices: UploadChoices) -> None:
    upload.choices = msgspec.json.decode(msgspec.json.encode(choices))
