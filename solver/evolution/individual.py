"""All that the frame needs to know of a member of the population."""

from typing import Protocol, TypeVar


class Individual(Protocol):
    """Fitness is ``f_max - cost``. Selection and replacement use only its differences, in which ``f_max`` cancels."""

    @property
    def cost(self) -> float: ...

    @property
    def valid(self) -> bool: ...


T = TypeVar("T", bound=Individual)
