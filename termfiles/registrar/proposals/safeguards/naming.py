"""Names some of a term's classes in a rule, in as few words as will do."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from solver.classes import Class
from solver.problem import PREFIX_MARK
from solver.rules.selection import Selector
from solver.term import Term
from termfiles.course_names import subject_and_number

_ENOUGH_FOR_A_PREFIX = 4  # courses


class Namer:
    def __init__(self, term: Term) -> None:
        self._classes, select = term.classes, Selector(term)
        self._matches = cache(lambda item: select.indexes([item]) or frozenset())

    def name(self, needed: Iterable[Class], barred: Iterable[Class]) -> tuple[str, ...]:
        """Items that take in all of ``needed`` and none of ``barred``. With none barred, that is a blank list."""
        if not (out := {klass.index for klass in barred}):
            return ()
        suits = cache(lambda item: self._suits(item, out))
        items, named = [], set[int]()
        for klass in needed:
            if klass.index not in named:
                items.append(item := next(filter(suits, _items(klass)), str(klass.keys[0])))
                named |= self._matches(item)
        return tuple(sorted(items))

    def _suits(self, item: str, out: Collection[int]) -> bool:
        found = self._matches(item)
        if not found.isdisjoint(out):
            return False
        courses = {self._classes[index].course.name for index in found}
        return not item.endswith(PREFIX_MARK) or len(courses) >= _ENOUGH_FOR_A_PREFIX


def _items(klass: Class) -> Iterator[str]:
    """Its subject, its level and its course."""
    course = klass.course.name
    if (number := subject_and_number(course)[1]) and course.endswith(number) and PREFIX_MARK not in course:
        stem = course.removesuffix(number)
        yield from (stem + PREFIX_MARK, stem + number[0] + PREFIX_MARK)
    yield course
