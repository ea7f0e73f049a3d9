"""Which classes a rule's list of courses, sections and prefixes takes in."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import cached_property

from solver.classes import Class
from solver.problem import PREFIX_MARK
from solver.term import Term


class Selector:
    """A class answers to any of its names. Other departments' classes are taken in only where they are named."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self.dates = tuple(sorted({each.dates.first for each in term.classes if each.dates})) or (date.min,)

    @cached_property
    def _names(self) -> list[tuple[str, int]]:
        return sorted((str(key), klass.index) for klass in self.term.classes for key in klass.keys)

    @cached_property
    def _named(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for klass in self.term.classes:
            for key in klass.keys:
                found[key.course].append(klass.index)
                found[str(key)].append(klass.index)
        return found

    def indexes(self, items: Iterable[str]) -> frozenset[int] | None:
        """None for a blank list, which is every class."""
        found = list(map(self._matches, items))
        return frozenset().union(*found) if found else None

    def classes(self, items: Iterable[str]) -> list[Class]:
        indexes = self.indexes(items)
        return list(self.term.own_classes) if indexes is None else [self.term.classes[n] for n in sorted(indexes)]

    def _matches(self, item: str) -> Iterable[int]:
        if not item.endswith(PREFIX_MARK):
            return self._named.get(item, ())
        prefix = item.removesuffix(PREFIX_MARK)
        first, last = (bisect_left(self._names, (text,)) for text in (prefix, prefix + chr(0x10FFFF)))
        return [index for _, index in self._names[first:last]]
