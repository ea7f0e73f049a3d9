"""Exact numbers, and lists, as people write them."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction


def plain_number(value: Decimal | Fraction | int) -> str:
    """``3``, ``1.5`` or ``0.25``. A decimal is written in full, to be read back, and a fraction as ``short_number``."""
    return short_number(value) if isinstance(value, Fraction) else f"{Decimal(value).normalize():f}"


def short_number(value: Decimal | Fraction | int) -> str:
    """To two places, so that a third and the decimal that stands for it read alike. Eighths and specks have more."""
    exact = Fraction(value)
    return in_places(exact, 2 if round(exact, 2) and exact.denominator != 8 else 5)


def in_places(value: Fraction, most: int) -> str:
    return plain_number(round(Decimal(value.numerator) / value.denominator, most))


def join_names(names: Sequence[str], word: str = "and") -> str:
    """``A``, ``A and B``, or ``A, B and C``."""
    return f" {word} ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
