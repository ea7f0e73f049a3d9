"""JSON that someone sent, which may hold what neither Python nor a database can take."""

import re

MOST_LEVELS = 32
NOT_TEXT = "It holds a character that can't be stored, such as NUL. Remove it."
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def is_shallow(value: object, levels: int = MOST_LEVELS) -> bool:
    if not isinstance(value, dict | list):
        return True
    return levels > 0 and all(
        is_shallow(each, levels - 1) for each in (value.values() if isinstance(value, dict) else value)
    )


def is_text(value: object) -> bool:
    """Whether every key and string in it can be stored."""
    if isinstance(value, dict):
        return is_text([*value, *value.values()])
    if isinstance(value, list | tuple):
        return all(map(is_text, value))
    return not (isinstance(value, str) and _UNSTORABLE.search(value))
