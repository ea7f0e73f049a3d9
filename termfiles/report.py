"""Gathers what is wrong with a file, so that the user hears all of it at once."""

from __future__ import annotations

from termfiles.errors import MAX_MESSAGES, BadFile, Warn


class Report:
    def __init__(self, warn: Warn) -> None:
        self.errors: list[str] = []
        self._warn = warn
        self._warnings: set[str] = set()

    def warn(self, message: str) -> None:
        if message not in self._warnings and len(self._warnings) <= MAX_MESSAGES:
            self._warnings.add(message)
            self._warn(message if len(self._warnings) <= MAX_MESSAGES else "There are more warnings like these.")

    def raise_errors(self) -> None:
        if self.errors:
            raise BadFile(self.errors)
