"""Starting a term as a copy of an earlier one."""

from scheduler.domain.rolling.roll import roll_forward
from scheduler.domain.rolling.whole_term import roll_campus

__all__ = ["roll_campus", "roll_forward"]
