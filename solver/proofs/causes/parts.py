"""Parts of a large problem that are quick to solve, and likely to hold a small cause if there is one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import islice

from solver.classes import Class
from solver.proofs.domains import Domains
from solver.proofs.needs import PROFESSOR_KINDS, ROOM_KINDS, TIME_KINDS, Need, NeedKind, scheduled
from solver.proofs.scope import all_needs, with_restrictions
from solver.proofs.ties import candidates, professor_of
from solver.rules.catalog import Violation
from solver.rules.primitives import Cap

# A small cause is made of classes and professors with little choice.
FEW_PROFESSORS = 4
FEW_CLASSES = 12
FEW_ROOMS = 4
NEIGHBOURHOODS = (15, 80)  # classes


class Parts:
    def __init__(self, domains: Domains) -> None:
        self._domains, self._term = domains, domains.term
        self._offered = defaultdict(list, domains.ties.offered)
        self._hosted: dict[str, list[Class]] = defaultdict(list)
        for klass in self._term.classes:
            for room in self._few_rooms(klass):
                self._hosted[room].append(klass)
        self._tied: dict[Class, list[Sequence[Class]]] = defaultdict(list)
        for tie in domains.ties.held(None):
            if not professor_of(tie) and not isinstance(tie, Cap):
                for klass in (group := domains.ties.classes(tie)):
                    self._tied[klass].append(group)

    def by_rule(self) -> list[set[Need]]:
        """Easiest first: staffing alone or times alone, for those with little choice or for all, with rooms or not."""
        every = all_needs(self._domains)
        narrow = self._with_people([klass for klass in self._term.classes if _narrow(klass)], list(self._offered))
        parts = [
            staffing(narrow),
            _without(every, *PROFESSOR_KINDS, *ROOM_KINDS),
            _without(narrow, NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD, *ROOM_KINDS),
            narrow,
            _without(every, *PROFESSOR_KINDS, NeedKind.ROOM_RULE),
            staffing(every),
        ]
        return [part for n, part in enumerate(parts) if part and part != every and part not in parts[:n]]

    def around(self, violations: Sequence[Violation]) -> Iterator[set[Need]]:
        """Neighbourhoods of what a search couldn't mend: whatever the attempt, it must break a part of every cause."""
        class_of, people = self._term.class_of, [each.professor for each in violations if each.professor]
        seeds = [class_of[key] for each in violations for key in each.sections[:FEW_CLASSES] if key in class_of]
        seeds += [klass for name in people if len(self._offered[name]) <= FEW_CLASSES for klass in self._offered[name]]
        for size in NEIGHBOURHOODS:
            if len(seeds) <= size:
                classes = list(islice(self._nearest(seeds), size))
                yield self._with_people(
                    classes, [*people, *(name for k in classes if _narrow(k) for name in candidates(k))]
                )

    def at_must(self, violation: Violation) -> set[Need]:
        """Only what one broken must bears on: its professor, its classes, and those that other musts tie to them."""
        classes = [self._term.class_of[key] for key in violation.sections[:FEW_CLASSES] if key in self._term.class_of]
        for klass in classes:
            tied = dict.fromkeys(other for group in self._tied[klass] for other in group if other not in classes)
            classes += islice(tied, max(NEIGHBOURHOODS[0] - len(classes), 0))
        people = [name for klass in classes if len(candidates(klass)) == 1 for name in candidates(klass)]
        return self._with_people(classes, [violation.professor, *people], short=violation.professor)

    def _with_people(self, classes: Sequence[Class], people: Sequence[str], short: str = "") -> set[Need]:
        """The needs of some classes, with those of ``people`` and no other professor. ``short`` needs a load."""
        known = set(filter(self._domains.known, people))
        least = {
            Need(NeedKind.LEAST_LOAD, name)
            for name in known
            if len(self._offered[name]) <= FEW_CLASSES or name == short
        }
        needs = with_restrictions(self._domains, {*map(scheduled, classes), *least})
        personal = (*PROFESSOR_KINDS, NeedKind.ROOM_RULE)
        return {need for need in needs if need.kind not in personal or need.name in known or not need.name}

    def _nearest(self, seeds: Sequence[Class]) -> Iterator[Class]:
        """Outward from ``seeds``. A step to a class is as long as that class has ways to get out of the way."""
        queue, seen = sorted((0, klass.index) for klass in seeds), set()
        while queue:
            distance, index = heappop(queue)
            if index not in seen:
                seen.add(index)
                yield self._term.classes[index]
                for other, ways in self._neighbours(self._term.classes[index]):
                    heappush(queue, (distance + ways, other.index))

    def _neighbours(self, klass: Class) -> Iterator[tuple[Class, int]]:
        term = self._term
        rivals = [term.classes[index] for index in term.incompatible[klass.index]]
        rivals += [other for room in self._few_rooms(klass) for other in self._hosted[room]]
        rivals += [other for group in self._tied[klass] for other in group]
        yield from ((other, self._domains.class_times(other).bit_count()) for other in rivals)
        for name in candidates(klass) if _narrow(klass) else ():
            yield from ((other, 2 * len(candidates(other))) for other in self._offered[name])

    def _few_rooms(self, klass: Class) -> tuple[str, ...]:
        return rooms if len(rooms := self._domains.rooms(klass)) <= FEW_ROOMS else ()


def staffing(needs: set[Need]) -> set[Need]:
    """Who teaches what, whatever the times."""
    return _without(needs, *TIME_KINDS)


def _narrow(klass: Class) -> bool:
    return len(candidates(klass)) <= FEW_PROFESSORS


def _without(needs: set[Need], *kinds: NeedKind) -> set[Need]:
    return {need for need in needs if need.kind not in kinds}
