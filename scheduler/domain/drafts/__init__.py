"""Adjusting a schedule. Each change is one step that can be undone.

A function that changes a draft takes the ``revision`` that its caller last read (by default, the row's own), raises
``Stale`` if the draft has moved on, and gives the draft as it now is.
"""

from scheduler.domain.drafts.lifecycle import delete_schedule, open_draft, rename_schedule
from scheduler.domain.drafts.moving import move_sections, pin_sections
from scheduler.domain.drafts.offering import add_section, cancel_sections, reinstate_section
from scheduler.domain.drafts.reading import board_of
from scheduler.domain.drafts.solving import awaited_run, dismiss_run, solve_rest, take_result
from scheduler.domain.drafts.steps import redo_step, undo_step
from scheduler.domain.drafts.updating import find_updates, update_draft

__all__ = [
    "add_section",
    "awaited_run",
    "board_of",
    "cancel_sections",
    "delete_schedule",
    "dismiss_run",
    "find_updates",
    "move_sections",
    "open_draft",
    "pin_sections",
    "redo_step",
    "reinstate_section",
    "rename_schedule",
    "solve_rest",
    "take_result",
    "undo_step",
    "update_draft",
]
