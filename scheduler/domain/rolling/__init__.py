"""Starting a term as a copy of an earlier one."""

from scheduler.domain.rolling.roll import roll_forward

__all__ = ["roll_forward"]
