"""Credits, fixed or variable."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from termfiles.errors import quoted
from termfiles.values import read_number

_UNITS = re.compile(r"(?i)\b(?:semester|credits?|units?|hours?|hrs?|cr)\b\.?|(?<=\d)cr\b|[()]")
_MOST = 60


class Credits(NamedTuple):
    least: Decimal
    variable: bool = False


@lru_cache(maxsize=4096)
def read_credits(text: str) -> Credits:
    """``3``, ``4.000``, ``3 Units``, ``1-6``, ``1 TO 6`` or ``Variable``. Raises ``ValueError``."""
    bare = _UNITS.sub("", text.split("\n")[0]).strip()
    if re.fullmatch(r"(?i)v|var\.?|variable|varies|arr", bare):
        return Credits(Decimal(0), True)
    ends = re.split(r"(?i)(?<=\d) ?(?:[-–—]|to|or|, ) ?", bare)
    numbers = [read_number(re.sub(r"^(\d),(\d00)$", r"\1.\2", end)) for end in ends]
    if not 0 <= min(numbers) <= _MOST:
        raise ValueError(f"{quoted(text)} is not a number of credits from 0 to {_MOST}.")
    return Credits(min(numbers), len(set(numbers)) > 1)
