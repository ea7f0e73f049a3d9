"""Terms and schedules as files. The names in ``__all__``, ``tables`` and ``meetings`` are the public surface.

``read_`` and ``write_`` functions take paths; the others take and give bytes, for uploads and downloads.
"""

from termfiles.errors import BadFile, FileWarning
from termfiles.schedules import (
    parse_schedule,
    read_schedule,
    schedule_csv,
    schedule_rows,
    schedule_workbook,
    write_schedule,
)
from termfiles.sources import holds_term
from termfiles.term_reading import parse_term, read_term
from termfiles.term_writing import template_workbook, term_csvs, term_workbook, term_zip, write_term

__all__ = [
    "BadFile",
    "FileWarning",
    "holds_term",
    "parse_schedule",
    "parse_term",
    "read_schedule",
    "read_term",
    "schedule_csv",
    "schedule_rows",
    "schedule_workbook",
    "template_workbook",
    "term_csvs",
    "term_workbook",
    "term_zip",
    "write_schedule",
    "write_term",
]
