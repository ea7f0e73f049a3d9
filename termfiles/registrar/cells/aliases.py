"""Whether two names in one cell are the same person's."""

from __future__ import annotations

_NICKNAMES = (
    "robert bob bobby rob bert", "william bill billy will liam", "richard dick rick rich", "james jim jimmy jamie",
    "katherine catherine kathryn kathleen kate katie kathy cathy", "elizabeth liz beth betsy betty eliza",
    "margaret maggie meg peggy", "michael mike", "thomas tom", "joseph joe", "john jack", "edward ted ned ed",
    "charles chuck charlie", "anthony tony", "andrew andy drew", "david dave", "stephen steven steve", "susan sue",
    "rebecca becky", "nicholas nick", "lawrence larry", "henry hank", "patricia patty trish", "deborah debbie",
    "jennifer jenny", "theodore ted theo", "francisco paco", "victoria vicky",
)  # fmt: skip
_FAMILIES = [set(names.split()) for names in _NICKNAMES]


def share_a_name(one: str, other: str) -> bool:
    """The first or the last, as with a preferred or a married name."""
    a, b = one.casefold().split(), other.casefold().split()
    return len(a) > 1 and len(b) > 1 and (a[0] == b[0] or a[-1] == b[-1])


def is_nickname(one: str, other: str) -> bool:
    """``Bob Finch`` for ``Robert Finch``, or ``Chris Reed`` for ``Christopher Reed``."""
    a, b = one.casefold().split(), other.casefold().split()
    if min(len(a), len(b)) < 2 or a[-1] != b[-1]:
        return False
    short, long = sorted((a[0], b[0]), key=len)
    clipped = 2 < len(short) < len(long) - 2 and long.startswith(short)
    return clipped or (short != long and any({short, long} <= family for family in _FAMILIES))
