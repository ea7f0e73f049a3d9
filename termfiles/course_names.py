"""A course's name as a registrar parts it."""

import re
from functools import lru_cache

_FORMS = (
    re.compile(r"(\D+?)\s+(\S*\d.*)"),  # A ED 101, COMS W4111
    re.compile(r"([^\W\d_]+)[_-]?(\d.*)"),  # MATH140, MATH-140
    re.compile(r"(\S+)\s+(.+)"),
)


@lru_cache(maxsize=8192)
def subject_and_number(course: str) -> tuple[str, str]:
    """``MATH 140H`` is ``MATH`` and ``140H``. A name that can't be parted is all subject."""
    for form in _FORMS:
        if found := form.fullmatch(course):
            return found[1], found[2]
    return course, ""
