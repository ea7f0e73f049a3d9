"""Pieces that several models share."""

from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models

import solver

NAME_LENGTH = 200
CREDITS: dict[str, Any] = {"max_digits": 9, "decimal_places": 5, "validators": [MinValueValidator(Decimal(0))]}


def validate_meetings(text: str) -> None:
    """Meetings are stored as ``solver.Meetings`` writes them."""
    try:
        solver.Meetings.parse(text)
    except ValueError as error:
        raise ValidationError(f"{error}.") from None


class Revised(models.Model):
    """Each saved edit raises ``revision``, so an edit made from an older reading can be told apart."""

    revision = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True


class Level(models.TextChoices):
    BLANK = "", "No preference"
    HIGHEST = "highest", "Highest"
    NORMAL = "normal", "Normal"
    LEAST = "least", "Least"
    UNAVAILABLE = "unavailable", "Unavailable"


class WithLevels(models.Model):
    morning = models.CharField(max_length=11, choices=Level, blank=True)
    afternoon = models.CharField(max_length=11, choices=Level, blank=True)
    evening = models.CharField(max_length=11, choices=Level, blank=True)
    levels_suggested = models.BooleanField(default=False, editable=False)  # from habit; nobody has confirmed them

    class Meta:
        abstract = True

    @property
    def levels(self) -> solver.Levels:
        return solver.Levels(solver.Level(self.morning), solver.Level(self.afternoon), solver.Level(self.evening))
