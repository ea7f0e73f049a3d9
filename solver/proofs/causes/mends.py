"""Trying edits until one is seen to work."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from solver.deadline import Deadline, OutOfTime
from solver.problem import Problem, Schedule
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.edits import Edit, list_edits
from solver.proofs.causes.parts import staffing
from solver.proofs.causes.phrases import MOST_NAMED
from solver.proofs.counting import counting_causes
from solver.proofs.domains import Domains
from solver.proofs.model.satisfying import satisfy
from solver.proofs.needs import PROFESSOR_KINDS, Need, NeedKind, rows_of
from solver.proofs.scope import all_needs, with_restrictions
from solver.rules.wording import join_names
from solver.scoring import score
from solver.term import Term

Finder = Callable[[Problem, Deadline], Schedule | None]  # looks for any valid schedule

TRIAL_SECONDS = 1.5  # to find a valid schedule with one edit
NEARBY_SECONDS = 0.2
TRIALS_A_SERIES = 3
QUICKLY_STAFFED = 300  # classes
MOST_EDITS = 6  # in one mend


class Mend(NamedTuple):
    """``schedule`` is valid for the edited problem. Without one, the edit was only seen to remove its cause."""

    edit: Edit
    schedule: Schedule | None
    others_remain: bool = False

    def __str__(self) -> str:
        if self.schedule is not None:
            return f"{self.edit.text} would work: it gives a valid schedule."
        rest = "others remain" if self.others_remain else "there may be others"
        return f"{self.edit.text} would remove this cause, though {rest}."


def find_mend(term: Term, cause: Cause, find: Finder, deadline: Deadline, *, alone: bool) -> Mend | None:
    """The first edit that gives a valid schedule, or else the first that removes the cause.

    Where the cause is not ``alone``, few edits can give a schedule, so the first that removes it is enough.
    """
    fallback = None
    with suppress(OutOfTime):
        for series in list_edits(term, cause):
            for mend in islice(_removing(term, cause, series, deadline), TRIALS_A_SERIES):
                fallback = fallback or mend
                if mend.others_remain:
                    if not alone:
                        return fallback
                    continue
                schedule = find(mend.edit.problem, deadline.within(TRIAL_SECONDS))
                if schedule is not None and score(mend.edit.problem, schedule).valid:
                    return Mend(mend.edit, schedule)
    return fallback


def find_joint_mend(term: Term, find: Finder, deadline: Deadline) -> Mend | None:
    """An edit for each cause that counting finds, one upon another, if together they give a valid schedule."""
    texts: list[str] = []
    with suppress(OutOfTime):
        while len(texts) < MOST_EDITS and (causes := counting_causes(Domains(term), deadline)):
            if (mend := find_mend(term, causes[0], find, deadline, alone=len(causes) == 1)) is None:
                break
            texts.append(mend.edit.text[0].lower() + mend.edit.text[1:])
            if mend.schedule is not None:
                return Mend(Edit(f"Taken together, {join_names(texts)}", mend.edit.problem), mend.schedule)
            term = Term.of(mend.edit.problem)
    return None


def _removing(term: Term, cause: Cause, series: Iterable[Edit], deadline: Deadline) -> Iterator[Mend]:
    for edit in series:
        domains = Domains(Term.of(edit.problem))
        counted = counting_causes(domains, deadline)
        if cause.check:
            removed = not any(_same(cause, other) for other in counted)
        else:
            added = {Need(NeedKind.ROOM, name) for name in edit.problem.room if name not in term.problem.room}
            removed = bool(satisfy(domains, {*cause.needs, *added}, deadline.within(TRIAL_SECONDS)).possible)
        if removed:
            yield Mend(edit, None, bool(counted) or _still_fails(domains, cause, deadline))


def _still_fails(domains: Domains, cause: Cause, deadline: Deadline) -> bool:
    """Two quick ways to spare a search: the cause's classes and professors on all their needs, and staffing alone."""
    demands = {need for need in cause.needs if need.kind == NeedKind.SCHEDULED}
    demands |= {Need(NeedKind.LEAST_LOAD, need.name) for need in cause.of_kind(*PROFESSOR_KINDS) if need.name}
    parts = [with_restrictions(domains, demands)] if len(demands) <= MOST_NAMED else []
    parts += [staffing(all_needs(domains))] if len(domains.term.classes) <= QUICKLY_STAFFED else []
    return any(satisfy(domains, part, deadline.within(NEARBY_SECONDS)).possible is False for part in parts)


def _same(cause: Cause, other: Cause) -> bool:
    same_musts = set(rows_of(cause.needs)) <= set(rows_of(other.needs))
    return cause.check == other.check and same_musts and not cause.needs.isdisjoint(other.needs)
