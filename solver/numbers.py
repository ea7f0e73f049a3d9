"""Exact numbers as people write them."""

from decimal import Decimal
from fractions import Fraction


def plain_number(value: Decimal | Fraction | int) -> str:
    """``3``, ``1.5`` or ``0.25``. A decimal is written in full, and a fraction such as a third to three places."""
    if isinstance(value, Fraction):
        value = round(Decimal(value.numerator) / value.denominator, 3)
    return f"{Decimal(value).normalize():f}"
