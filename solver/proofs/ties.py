"""The rules that tie several classes together: the soft ones in a list, and the hard ones by need."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.needs import Need, NeedKind
from solver.rules.primitives import Cap, Link, Pair, WeekCost
from solver.rules.primitives.pairs import OVERLAP
from solver.rules.rulebook import Rulebook
from solver.term import Term

Tie = Pair | Link | WeekCost | Cap


class Ties:
    def __init__(self, term: Term) -> None:
        self._term, rulebook = term, Rulebook.of(term)
        self._every: list[Tie] = [*rulebook.pairs, *rulebook.links, *rulebook.weeks, *rulebook.caps]

    @cached_property
    def soft(self) -> list[Tie]:
        return [tie for tie in self._every if not tie.source.hard and tie.source.weight]

    @cached_property
    def hard(self) -> Mapping[Need, list[Tie]]:
        found, courses = defaultdict(list), iter(self._term.taken_together)
        for tie in (each for each in self._every if each.source.hard):
            if (row := tie.source.row) is not None:
                found[Need(_kind(tie), professor_of(tie), row=row)].append(tie)
            elif isinstance(tie, Pair):
                found[Need(NeedKind.PARTS, *self._term.attended_together[tie.first, tie.second])].append(tie)
            else:
                column = Need(NeedKind.TOGETHER, *next(courses)) if isinstance(tie, Link) else Need(NeedKind.CAP)
                found[column].append(tie)
        return dict(found)

    def held(self, needs: Collection[Need] | None) -> list[Tie]:
        return [tie for need, ties in self.hard.items() if needs is None or need in needs for tie in ties]

    @cached_property
    def apart(self) -> Mapping[int, Mapping[int, list[Need]]]:
        """By the indexes of two classes, the musts that keep them from overlapping."""
        found: dict[int, dict[int, list[Need]]] = {}
        for need, ties in self.hard.items():
            for tie in ties:
                for a, b in _kept_apart(tie):
                    found.setdefault(a, {}).setdefault(b, []).append(need)
        return found

    @cached_property
    def offered(self) -> Mapping[str, list[Class]]:
        """The classes that each professor might teach."""
        found = defaultdict(list)
        for klass in self._term.classes:
            for name in dict.fromkeys(candidates(klass)):
                found[name].append(klass)
        return found

    def classes(self, tie: Tie) -> Sequence[Class]:
        """All that it could bear on."""
        indexes: Sequence[int]
        if isinstance(tie, Pair):
            indexes = tie.first, tie.second
        elif isinstance(tie, Link):
            indexes = tie.first + tie.second
        elif isinstance(tie, WeekCost) and tie.professor:
            return [klass for klass in self.offered.get(tie.professor, ()) if tie.takes_in(klass.index)]
        else:
            indexes = sorted(tie.classes or ())
        return [self._term.classes[index] for index in indexes]


def candidates(klass: Class) -> tuple[str, ...]:
    """Everyone who might teach a class, whatever the time."""
    return klass.fixed.professors or klass.course.professors


def professor_of(tie: Tie) -> str:
    return tie.professor if isinstance(tie, WeekCost) else ""


def looks_at(tie: Tie) -> Collection[Pin]:
    if isinstance(tie, WeekCost):
        return tie.measure.parts | {Pin.PROFESSOR} if tie.professor else tie.measure.parts
    return (tie.relation.part,) if isinstance(tie, Pair) else (Pin.TIME,)


def _kind(tie: Tie) -> NeedKind:
    if Pin.ROOM in (parts := looks_at(tie)):
        return NeedKind.ROOM_RULE
    if Pin.TIME in parts:
        return NeedKind.WEEK_RULE if Pin.PROFESSOR in parts else NeedKind.TIME_RULE
    return NeedKind.STAFFING_RULE


def _kept_apart(tie: Tie) -> Iterator[tuple[int, int]]:
    """A must on two courses of one class each is a ban on their overlap."""
    if isinstance(tie, Pair) and tie.relation == OVERLAP:
        yield from ((tie.first, tie.second), (tie.second, tie.first))
    elif isinstance(tie, Link) and tie.source.row is not None and len(both := tie.first + tie.second) == 2:
        yield from ((both[0], both[1]), (both[1], both[0]))
