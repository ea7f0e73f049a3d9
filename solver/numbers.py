"""Exact numbers, and lists, as people write them."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction


def plain_number(value: Decimal | Fraction | int) -> str:
    """``3``, ``1.5`` or ``0.25``. A decimal is written in full, and a fraction such as a third to three places."""
    if isinstance(value, Fraction):
        value = round(Decimal(value.numerator) / value.denominator, 3)
    return f"{Decimal(value).normalize():f}"


def join_names(names: Sequence[str], word: str = "and") -> str:
    """``A``, ``A and B``, or ``A, B and C``."""
    return f" {word} ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
