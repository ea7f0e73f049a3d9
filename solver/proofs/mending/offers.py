"""A few different mends, each made from a timetable in which only some classes have moved."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from solver.deadline import Deadline
from solver.mends import Edit, EditKind, apply_edits
from solver.problem import STAFF, Record, Schedule
from solver.proofs.domains import Domains
from solver.proofs.mending.excuses import Excuses
from solver.proofs.mending.moves import Moves
from solver.proofs.mending.repair import Ban, Repair
from solver.proofs.mending.tidying import pinned_once, without_spare
from solver.proofs.mending.trial import Trial
from solver.rules.timetable import Timetable
from solver.scoring import score
from solver.starts import baseline, usable_start
from solver.term import Term

MOST_FLAWS = 40  # of a start that is repaired without waiting for the search's attempt
MOST_REPAIRS = 9
CLEARLY_MILDER = 2.5  # in price: about one edit fewer
ROUNDS = 3  # of excusing what the edits themselves bring about
_PERSONAL = (EditKind.TEACH, EditKind.RAISE_TARGET)
_NOT_TARGETS = set(EditKind) - {EditKind.RAISE_TARGET, EditKind.LOWER_TARGET}
_LAST_BANNED = (EditKind.RAISE_TARGET, EditKind.TEACH, EditKind.STAFF, EditKind.LOWER_TARGET, EditKind.CANCEL)


class Offer(NamedTuple):
    """``schedule`` is valid once ``edits`` are made."""

    price: float
    edits: tuple[Edit, ...]
    schedule: Schedule


class Repairs:
    """Its methods raise ``OutOfTime``."""

    def __init__(self, term: Term, deadline: Deadline, locked: Set[Record]) -> None:
        self._term, self._deadline, self._locked, self._excuses = term, deadline, locked, Excuses(term)
        staffed = term.problem.settings.allow_staff
        self._open = term if staffed else Term.of(term.problem.with_settings(allow_staff=True))
        self._moves = Moves(Domains(self._open))
        self._seen: set[frozenset[Edit]] = set()

    def offers(self, start: Schedule, attempt: Callable[[], Schedule | None]) -> Iterator[Offer]:
        """From the start, unless much is wrong with it or the search's attempt needs milder edits."""
        base = self._trial(start)
        first = self._repaired(base, set()) if len(base.flaws) <= MOST_FLAWS else None
        if searched := attempt():
            other = self._trial(searched)
            second = self._repaired(other, set()) if not first or len(other.flaws) <= len(base.flaws) else None
            if second and (not first or sum(second.edits.values()) < sum(first.edits.values()) - CLEARLY_MILDER):
                base, first = other, second
        elif len(base.flaws) > MOST_FLAWS:
            first = self._repaired(base, set())
        yield from self._verified(first)
        yield from self._others(base, first)

    def _others(self, base: Trial, first: Trial | None) -> Iterator[Offer]:
        """Asking no more of anyone; other professors; targets alone; then without one more kind of edit each time."""
        repaired = cache(lambda bans: self._repaired(base, bans))
        edits = first.edits if first else {}
        used = {edit.kind for edit in edits}
        if people := frozenset((edit.kind, edit.professor) for edit in edits if edit.kind in _PERSONAL):
            yield from self._verified(repaired(_without(_PERSONAL)))
            yield from self._verified(repaired(people))
        if EditKind.TEACH in used:
            yield from self._verified(repaired(_without(_NOT_TARGETS)))
        banned: set[EditKind] = set()
        tried: set[EditKind] = set()
        while used - tried and len(tried) < MOST_REPAIRS:
            kind = min(used - tried, key=lambda each: (_LAST_BANNED.index(each) if each in _LAST_BANNED else -1, each))
            tried.add(kind)
            if found := repaired(_without({*banned, kind})):
                banned.add(kind)
                used = {edit.kind for edit in found.edits}
                yield from self._verified(found)

    def _trial(self, start: Schedule) -> Trial:
        """Where Staff is allowed, a class that has a time and has never had a professor is theirs."""
        placements = usable_start(self._term, start)[0]
        for klass in self._term.own_classes if self._open is self._term else ():
            if placements[klass.index].meetings is not None and not baseline(klass, start).professors:
                placements[klass.index] = replace(placements[klass.index], professors=(STAFF,))
        base = {key: placements[klass.index] for key, klass in self._term.class_of.items()}
        return Trial.of(self._open, self._excuses, base)

    def _repaired(self, base: Trial, bans: Set[Ban]) -> Trial | None:
        return Repair(self._moves, bans, self._locked, self._deadline).run(base)

    def _verified(self, trial: Trial | None) -> Iterator[Offer]:
        """By the plain scorer. A cancelled section's parts, or a pin that excused something, may call for more."""
        if trial is None or not (edits := without_spare(self._term, trial.edits)) or frozenset(edits) in self._seen:
            return
        self._seen.add(frozenset(edits))
        for _ in range(ROUNDS):
            self._deadline.check()
            problem = apply_edits(self._term.problem, edits)
            schedule = {key: trial.timetable.schedule[key] for key in problem.section}
            if not (broken := score(problem, schedule).hard_violations):
                yield Offer(sum(edits.values()), pinned_once(edits), schedule)
                return
            timetable = Timetable(Term.of(problem), schedule)
            more = dict(filter(None, (self._excuses.find(each, timetable) for each in broken)))
            if not more.keys() - edits.keys() or any(edit.breaks(self._locked) for edit in more):
                return
            retargeted = {edit.professor for edit in more if edit.is_target}
            edits = {e: price for e, price in edits.items() if not (e.is_target and e.professor in retargeted)} | more


def _without(kinds: Iterable[EditKind]) -> frozenset[Ban]:
    return frozenset((kind, "") for kind in kinds)
