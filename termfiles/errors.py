"""How a reader says what is wrong with a file."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable

MAX_MESSAGES = 50

Warn = Callable[[str], None]


class BadFile(ValueError):
    """A file can't be used. Each of ``messages`` says where, what is wrong and how to mend it."""

    def __init__(self, messages: str | Iterable[str]) -> None:
        listed = [messages] if isinstance(messages, str) else list(dict.fromkeys(messages))
        if len(listed) > MAX_MESSAGES:
            listed[MAX_MESSAGES - 1 :] = [f"There are {len(listed) - MAX_MESSAGES + 1:,} more. Mend these first."]
        self.messages = tuple(listed)
        super().__init__(self.messages)

    def __str__(self) -> str:
        return "\n".join(self.messages)


class FileWarning(UserWarning):
    """Something in a file was ignored or guessed."""


def python_warning(message: str) -> None:
    """Where a reader's warnings go when the caller doesn't take them."""
    warnings.warn(message, FileWarning, stacklevel=2)


def quoted(text: str) -> str:
    """A user's value, on one line and short enough for a message."""
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'
