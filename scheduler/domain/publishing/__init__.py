"""Draft, submitted, then approved or returned, then published. ``revision`` works as in ``scheduler.domain.drafts``."""

from scheduler.domain.publishing.checking import check_schedule
from scheduler.domain.publishing.workflow import (
    approve_schedule,
    publish_schedule,
    record_reasons,
    return_schedule,
    submit_schedule,
    withdraw_schedule,
)

__all__ = [
    "approve_schedule",
    "check_schedule",
    "publish_schedule",
    "record_reasons",
    "return_schedule",
    "submit_schedule",
    "withdraw_schedule",
]
