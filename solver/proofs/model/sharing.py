"""One mechanism for professors, students, rooms and the cap: so many classes may meet at any moment."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.proofs.domains import bits, union
from solver.proofs.model.decisions import Decisions, Literal
from solver.proofs.packing import largest
from solver.proofs.scope import date_groups

Crowd = dict[Class, list[Literal]]


def crowds(decisions: Decisions, users: Mapping[Class, Mapping[int, Literal]]) -> Iterator[Crowd]:
    """For each moment, the classes that could be meeting then, with the literals of the times that would do it."""
    times = {klass: sum(1 << time for time in at) for klass, at in users.items()}
    for running in date_groups(list(users)):
        used = union(times[klass] for klass in running)
        for moment in largest(each & used for each in decisions.packing.moments):
            yield {k: [users[k][time] for time in bits(times[k] & moment)] for k in running if times[k] & moment}


def limit_crowd(decisions: Decisions, crowd: Crowd, most: int, pinned: Callable[[Class], bool]) -> None:
    """A crowd of ``pinned`` classes alone may be of any size."""
    if len(crowd) <= most:
        return
    model, literals = decisions.model, [literal for each in crowd.values() for literal in each]
    if sum(map(pinned, crowd)) > most:
        joined = decisions.boolean()
        model.add_bool_and([~x for klass, each in crowd.items() if not pinned(klass) for x in each]).only_enforce_if(
            ~joined
        )
        model.add(cp_model.LinearExpr.sum(literals) <= most).only_enforce_if(joined)
    elif most == 1:
        model.add_at_most_one(literals)
    else:
        model.add(cp_model.LinearExpr.sum(literals) <= most)
