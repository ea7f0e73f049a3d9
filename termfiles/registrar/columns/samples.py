"""Some of each column's values, by which it is recognised."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from termfiles.registrar.cells.languages import english_days
from termfiles.registrar.cells.words import is_blank, is_no_time, is_nobody
from termfiles.registrar.columns.headings import suggested_roles
from termfiles.registrar.columns.spellings import WITH_DAYS, day_language
from termfiles.tables import Row

_SAMPLE = 60


class Sampled(NamedTuple):
    """A column's header and some of its values, without blanks and placeholders."""

    header: str
    values: Sequence[str]
    filled: int  # rows with any text in it


def sample_column(header: str, rows: Sequence[Row], position: int) -> Sampled:
    """Values from all over the column."""
    values = [row.cells[position] for row in rows if position < len(row.cells) and row.cells[position]]
    spread = values[:: max(1, len(values) // (4 * _SAMPLE))]
    real = [value for value in spread if not (is_blank(value) or is_no_time(value) or _is_staff(value))]
    return Sampled(header, real[:: max(1, len(real) // _SAMPLE)], len(values))


def _is_staff(value: str) -> bool:
    return is_nobody(value) and any(map(str.isalpha, value)) and value.casefold() != "open"


def with_english_days(column: Sampled) -> Sampled:
    hinted = set(suggested_roles(column.header))
    language = day_language(set(column.values)) if not hinted or hinted & set(WITH_DAYS) else None
    if not language or (not hinted and all(len(value) < 3 for value in column.values)):
        return column
    return column._replace(values=[english_days(value, language) for value in column.values])
