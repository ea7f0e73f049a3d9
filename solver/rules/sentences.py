"""A department's rule as a sentence.

A kind's template names the parts of ``_Words`` in braces. ``[has|have]`` agrees with the subject before it.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from solver.numbers import join_names, plain_number
from solver.problem import EVERYONE, PREFIX_MARK, Rule
from solver.rules.kinds import KINDS, Topic, Value
from solver.times import DAY_NAMES, MINUTES_A_DAY, Meetings, clock

UNFILLED = "___"  # for what a rule that is still being written lacks

_LONGEST_LIST, _NAMED = 16, 8
_BLANK = re.compile(r"\{(\w+)\}|\[(\w+)\|(\w+)\]")


def sentence(rule: Rule) -> str:
    """With no full stop, such as ``P07 teaches on at most 3 days``."""
    words = _Words(rule)
    text = _BLANK.sub(lambda found: words.fill(*found.groups()), KINDS[rule.kind].sentence)
    if KINDS[rule.kind].topic == Topic.WEEK and rule.professors and rule.classes:
        text += f", counting only {words.group()}"
    return text if text.startswith((*rule.professors, *rule.classes)) else text[0].upper() + text[1:]


def some_of(names: Sequence[str]) -> list[str]:
    """A list too long to read is cut short."""
    return [*names[:_NAMED], f"{len(names) - _NAMED:,} more"] if len(names) > _LONGEST_LIST else list(names)


def hours_in_words(hours: Meetings) -> str:
    """``Monday to Friday 10:00–14:00``, or ``Friday`` for a whole day."""
    days: dict[tuple[int, int], list[int]] = defaultdict(list)
    for day, start, end in hours:
        days[start, end].append(day)
    return "; ".join(_span(listed, start, end) for (start, end), listed in days.items())


def minutes_in_words(minutes: int) -> str:
    if minutes < 120:
        return _counted(minutes, "minute", "minutes")
    return f"{minutes // 60} hours" + (f" {_counted(minutes % 60, 'minute', 'minutes')}" if minutes % 60 else "")


def _span(days: Sequence[int], start: int, end: int) -> str:
    if end - start >= MINUTES_A_DAY - 1:
        return _days(days)
    hours = f"{clock(start)}–{clock(end)}"
    return f"{hours} every day" if len(days) == len(DAY_NAMES) else f"{_days(days)} {hours}"


def _days(days: Sequence[int]) -> str:
    names = []
    for _, group in groupby(enumerate(days), lambda each: each[1] - each[0]):
        run = [DAY_NAMES[day] for _, day in group]
        names += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return join_names(names)


def _counted(number: int, one: str, many: str) -> str:
    return f"{number} {one if number == 1 else many}"


def _item(item: str) -> str:
    if not item.endswith(PREFIX_MARK):
        return item
    prefix = item.removesuffix(PREFIX_MARK)
    if not prefix.strip():
        return "all courses"
    return f"{prefix}courses" if prefix.endswith(" ") else f"the courses that begin “{prefix}”"


class _Words:
    def __init__(self, rule: Rule) -> None:
        self._rule, self._kind, self._plural = rule, KINDS[rule.kind], False

    def fill(self, part: str | None, singular: str, plural: str) -> str:
        if part == "during" and not self._rule.when:
            return ""
        return (getattr(self, part)() or UNFILLED) if part else plural if self._plural else singular

    def who(self) -> str:
        """A week's owner, or the classes that a rule on each class is about."""
        names = self._rule.professors
        if not names:
            return self.classes() if self._rule.classes or self._kind.topic == Topic.CLASS else "the whole timetable"
        if self._kind.topic == Topic.WEEK:
            self._plural = len(names) > 1 and EVERYONE not in names
            return "every professor" if EVERYONE in names else join_names(names)
        if self._rule.classes:
            return f"{self.classes()}, when taught by {self.professors()},"
        self._plural = True
        return f"classes taught by {self.professors()}" if len(names) > 1 else f"{self._owner(names[0])}'s classes"

    def teach(self) -> str:
        forms = ("teaches", "teach") if self._rule.professors else ("meets", "meet")
        return forms[self._plural]

    def professors(self) -> str:
        return join_names(["any professor" if name == EVERYONE else name for name in self._rule.professors], "or")

    def classes(self) -> str:
        items = self._rule.classes
        self._plural = len(items) != 1 or items[0].endswith(PREFIX_MARK)
        return self.group() if items else "all classes"

    def group(self) -> str:
        return join_names(some_of(list(map(_item, self._rule.classes)))) or "all courses"

    def sections(self) -> str:
        if not self._rule.classes:
            return "all classes"
        return self.group() if self._only_sections() else f"all sections of {self.group()}"

    def among(self) -> str:
        if not self._rule.classes:
            return "classes"
        return f"of {self.group()}" if self._only_sections() else f"sections of {self.group()}"

    def _only_sections(self) -> bool:
        return len(self._rule.classes) > 1 and all("/" in item for item in self._rule.classes)

    def each(self) -> str:
        items = self._rule.classes
        if len(items) == 1 and not items[0].endswith(PREFIX_MARK):
            return items[0]
        return f"each of {self.group()}" if items else "each course"

    def sequence(self) -> str:
        return ", then ".join(map(_item, self._rule.classes))

    def total(self) -> str:
        rule, self._plural = self._rule, self._rule.number != 1
        if rule.share is None:
            return (self.value() or f"{UNFILLED} classes") + (f" in {self.group()}" if rule.classes else "")
        return f"{self.value()} of {f'the classes in {self.group()}' if rule.classes else 'all classes'}"

    def when(self) -> str:
        return hours_in_words(self._rule.when)

    def during(self) -> str:
        return f" during {self.when()}"

    def value(self) -> str:
        rule = self._rule
        if rule.share is not None:
            return f"{plain_number(rule.share)}%"
        if rule.number is None:
            features = join_names([f"“{each}”" for each in dict.fromkeys(rule.features)], "or")
            listed = some_of([*dict.fromkeys(map(str, rule.slots)), *dict.fromkeys(rule.rooms)])
            return join_names([*listed, *([f"rooms with {features}"] if features else [])], "or")
        if self._kind.value == Value.MINUTES:
            return minutes_in_words(rule.number)
        return _counted(rule.number, *self._kind.unit)

    @staticmethod
    def _owner(name: str) -> str:
        return "every professor" if name == EVERYONE else name
