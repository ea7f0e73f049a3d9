"""Placement costs as tables over times and rooms, merged for all the classes and choices that have the same ones."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from solver.classes import Class
from solver.problem import STAFF, Level, Levels
from solver.rules.primitives import PlacementCost
from solver.rules.rulebook import Rulebook
from solver.search.encoding.arrays import Rows
from solver.search.encoding.housing import Housing
from solver.search.encoding.staffing import Staffing
from solver.search.encoding.timeline import Timeline
from solver.search.encoding.weeks import Weeks
from solver.search.encoding.weighting import Weighting
from solver.search.kernels.layout import BANNED, NO_TIME, PARTS, PROFILE, TERM, Array
from solver.term import Term


class _Key(NamedTuple):
    """All that a profile follows from."""

    costs: tuple[PlacementCost, ...] = ()
    closed: frozenset[int] = frozenset()  # parts of the day
    weeks: tuple[int, ...] = ()
    enrollment: int = 0
    room: str | None = None  # a fixed one, which leaves a cost on rooms depending on times alone


def _is_personal(cost: PlacementCost) -> bool:
    """Such a cost is a choice's even where professors are fixed, so that what they lose can be told from the rest."""
    return bool(cost.professors) and not cost.source.hard


class Profiles:
    def __init__(self, term: Term, timeline: Timeline, housing: Housing, weeks: Weeks, weighting: Weighting) -> None:
        self._term, self._rulebook, self._weighting = term, Rulebook.of(term), weighting
        self._timeline, self._housing, self._weeks = timeline, housing, weeks
        self._numbers = {_Key(): 0}

    def assign(self, classes: Array, staffing: Staffing) -> dict[str, Array]:
        """Give each class and each choice its profile, and mark the classes that are ruled or picky."""
        choices, owner = staffing.choices, staffing.owner
        classes["profile"] = [self._of_class(klass) for klass in self._term.classes]
        self._assign_choices(staffing)
        tables, constants = self._tables()
        choices["cost"] += constants[classes["profile"]][owner] + constants[choices["profile"]]
        profiles, by_room = tables["profiles"], self._weeks.tables["weeks"]["sees_rooms"]
        picky = (profiles["terms_to"] > profiles["terms_from"]) | [by_room[[*key.weeks]].any() for key in self._numbers]
        ruled = picky | (profiles["costs"] > 0) | (profiles["weeks_to"] > profiles["weeks_from"])
        for field, marks in (("picky", picky), ("ruled", ruled)):
            classes[field] = marks[classes["profile"]] | (np.bincount(owner, marks[choices["profile"]]) > 0)
        return tables

    def _of_class(self, klass: Class) -> int:
        team, problem = klass.fixed.professors, self._term.problem
        weeks = [*self._weeks.of_cohorts(klass), *self._weeks.of_team(klass, team)]
        if klass.outside:
            return self._number(klass, (), (), weeks)
        levels = [klass.course.levels, *(problem.professor[name].levels for name in team if name != STAFF)]
        costs = filterfalse(_is_personal, self._rulebook.costs_on(klass, team))
        return self._number(klass, costs, levels if klass.fixed.meetings is None else (), weeks)

    def _assign_choices(self, staffing: Staffing) -> None:
        """Classes that the rules on professors can't tell apart share their choices' profiles."""
        term, people = self._term, [*staffing.index, STAFF]
        costs = [each for each in self._rulebook.placements if each.professors]
        singled_out = self._weeks.singled_out().union(*(each.classes or () for each in costs))
        by_size, by_room = any(each.by_size for each in costs), any(each.rooms for each in costs)
        samples: dict[object, int] = {}
        alike = np.array(
            [
                samples.setdefault(
                    (klass.fixed.meetings is None, by_room and klass.fixed.room, by_size and klass.enrollment), c
                )
                if c not in singled_out and not klass.fixed.professors and not klass.outside
                else c
                for c, klass in enumerate(term.classes)
            ]
        )
        pairs, where = np.unique(
            alike[staffing.owner] * len(people) + staffing.choices["professor"], return_inverse=True
        )
        numbers = [
            self._of_choice(term.classes[pair // len(people)], people[pair % len(people)]) for pair in pairs.tolist()
        ]
        staffing.choices["profile"] = np.array(numbers)[where]

    def _of_choice(self, klass: Class, name: str) -> int:
        if klass.outside:
            return 0
        if team := klass.fixed.professors:
            return self._number(klass, filter(_is_personal, self._rulebook.costs_on(klass, team)), (), [])
        costs = [each for each in self._rulebook.costs_on(klass, (name,)) if each.professors]
        levels = [] if name == STAFF else [self._term.problem.professor[name].levels]
        return self._number(klass, costs, levels, self._weeks.of_team(klass, (name,)))

    def _number(self, klass: Class, costs: Iterable[PlacementCost], levels: Sequence[Levels], weeks: list[int]) -> int:
        costs = tuple(each for each in costs if self._weighting.of_source(each.source) and not each.is_excused(klass))
        closed = frozenset(part for each in levels for part, level in enumerate(each) if level == Level.UNAVAILABLE)
        enrollment = klass.enrollment if any(each.by_size for each in costs) else 0
        room = klass.fixed.room if any(each.rooms for each in costs) else None
        return self._numbers.setdefault(_Key(costs, closed, tuple(weeks), enrollment, room), len(self._numbers))

    def _tables(self) -> tuple[dict[str, Array], Array]:
        """Also what each profile costs at any time."""
        timeline, profiles = self._timeline, []
        time_costs, constants = Rows(np.zeros(len(timeline.times), np.int64)), []
        terms: list[tuple[int, int, int]] = []
        weeks: list[int] = []
        for key in self._numbers:
            first_term, first_week = len(terms), len(weeks)
            costs, available = self._compile(key, terms)
            weeks += key.weeks
            constants.append(costs[NO_TIME])
            rows = time_costs.add(costs - costs[NO_TIME]), timeline.sets.add(available)
            profiles.append((*rows, first_term, len(terms), first_week, len(weeks)))
        tables = {"profiles": np.array(profiles, PROFILE), "terms": np.array(terms, TERM)}
        return tables | {"time_costs": time_costs.table(), "week_lists": np.array(weeks, np.int32)}, np.array(constants)

    def _compile(self, key: _Key, terms: list[tuple[int, int, int]]) -> tuple[Array, Array]:
        """What each time costs and whether it is open. Costs on a room that is to be chosen are added to ``terms``."""
        timeline, housing = self._timeline, self._housing
        costs = np.zeros(len(timeline.times), np.int64)
        available = np.array([part not in key.closed for part in range(PARTS)])[timeline.times["part"]]
        for cost in key.costs:
            weight = self._weighting.of_source(cost.source)
            times = timeline.passing(cost.times or bool) if cost.times or cost.rooms else np.ones(len(costs), bool)
            if cost.rooms:
                rooms = housing.passing(cost.rooms, key.enrollment if cost.by_size else 0)
                if not key.room and rooms.any():
                    terms.append((weight, timeline.sets.add(times), housing.sets.add(rooms)))
                if key.room not in housing.index or not rooms[housing.index[key.room]]:
                    continue
            if weight == BANNED:
                available &= ~times
            else:
                costs[times] += weight
        return costs, available
