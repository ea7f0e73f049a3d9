"""A course's name as a registrar parts it."""

import re

_PARTS = re.compile(r"(\D*?[^\W\d_])[\s_-]*(\d.*)|(\S+)\s+(\S+)", re.DOTALL)


def subject_and_number(course: str) -> tuple[str, str]:
    """``MATH 140H`` is ``MATH`` and ``140H``. A name that can't be parted is all subject."""
    found = _PARTS.fullmatch(course)
    return (found[1] or found[3], found[2] or found[4]) if found else (course, "")
