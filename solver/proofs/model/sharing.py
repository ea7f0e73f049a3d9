"""One mechanism for professors, students, rooms and caps: so many classes may meet at any moment."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.logic import Literal
from solver.proofs.scope import date_groups
from solver.proofs.sets import bits, largest, union

Crowd = dict[Class, list[Literal]]
Use = TypeVar("Use")


def times_of(decisions: Decisions, classes: Iterable[Class]) -> dict[Class, dict[int, Literal]]:
    return {klass: decisions.of[klass].at for klass in classes if klass in decisions.of}


def crowds(decisions: Decisions, users: Mapping[Class, Mapping[int, Use]]) -> Iterator[dict[Class, list[Use]]]:
    """For each moment, the classes that could be meeting then, with what they have for the times that would do it."""
    times = {klass: sum(1 << time for time in at) for klass, at in users.items()}
    for running in date_groups(list(users)):
        used = union(times[klass] for klass in running)
        for moment in largest(each & used for each in decisions.packing.moments):
            yield {k: [users[k][time] for time in bits(times[k] & moment)] for k in running if times[k] & moment}


def size_of(crowd: Crowd) -> cp_model.LinearExpr:
    return cp_model.LinearExpr.sum([literal for each in crowd.values() for literal in each])


def limit_crowd(decisions: Decisions, crowd: Crowd, most: int, pinned: Callable[[Class], bool]) -> None:
    """A crowd of ``pinned`` classes alone may be of any size."""
    if len(crowd) <= most:
        return
    model = decisions.model
    if sum(map(pinned, crowd)) > most:
        joined = decisions.implied_by([[x] for klass, each in crowd.items() if not pinned(klass) for x in each])
        model.add(size_of(crowd) <= most).only_enforce_if(joined)
    elif most == 1:
        model.add_at_most_one([literal for each in crowd.values() for literal in each])
    else:
        model.add(size_of(crowd) <= most)
