"""Rules on weeks, grouped by whose week they are about and what they see of it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from solver.classes import Class
from solver.problem import Pin
from solver.rules.primitives import WeekCost
from solver.rules.rulebook import Rulebook
from solver.rules.shaping import is_shape
from solver.rules.timetable import Placed
from solver.search.encoding.staffing import Staffing
from solver.search.encoding.timeline import Timeline
from solver.search.encoding.weighting import Weighting
from solver.search.kernels.layout import NONE, WEEK, WEEK_RULE, Array
from solver.search.kernels.tallies import TALLIES
from solver.term import Term
from solver.times import UNTIMED, Meetings

SMALL_WEEK = 6  # classes, which one move can rearrange
_SOME_TIME = Meetings.parse("U 00:00-00:01")  # stands for one that is yet to be chosen


class Weeks:
    def __init__(
        self,
        term: Term,
        rulebook: Rulebook,
        timeline: Timeline,
        staffing: Staffing,
        weighting: Weighting,
        classes: Array,
    ) -> None:
        self._term, self._timeline, self._weighting = term, timeline, weighting
        groups: dict[object, list[WeekCost]] = defaultdict(list)
        for cost in sorted(rulebook.weeks, key=lambda each: staffing.index.get(each.professor, NONE)):
            if weighting.of_source(cost.source):
                groups[cost.professor, cost.classes, cost.measure.parts, cost.even_idle, is_shape(cost.source)].append(
                    cost
                )
        self._fixed: dict[str, list[Class]] = defaultdict(list)
        for klass in term.classes:
            for name in klass.fixed.professors:
                self._fixed[name].append(klass)
        self._samples = [costs[0] for costs in groups.values()]
        self._by_professor: dict[str, list[int]] = defaultdict(list)
        self._cohorts: dict[int, list[int]] = defaultdict(list)
        self._describe(list(groups.values()), staffing)
        dates = rulebook.select.dates
        classes[["first_date", "last_date"]] = [
            (bisect_left(dates, each.dates.first), bisect_right(dates, each.dates.last) - 1)
            if each.dates
            else (0, len(dates) - 1)
            for each in term.classes
        ]

    def of_cohorts(self, klass: Class) -> list[int]:
        return self._cohorts.get(klass.index, [])

    def of_team(self, klass: Class, team: Iterable[str]) -> list[int]:
        return [w for name in team for w in self._by_professor.get(name, ()) if self._samples[w].takes_in(klass.index)]

    def singled_out(self) -> set[int]:
        """The classes that some professor's week takes in, where it doesn't take in all."""
        return set().union(*{each.classes or frozenset() for each in self._samples if each.professor})

    def _describe(self, groups: list[list[WeekCost]], staffing: Staffing) -> None:
        weeks = np.zeros(len(groups), WEEK)
        rules: list[tuple[int, ...]] = []
        members: list[int] = []
        slices: dict[frozenset[int] | None, tuple[int, int]] = {None: (NONE, NONE)}
        for w, (week, costs) in enumerate(zip(weeks, groups, strict=True)):
            sample, parts = costs[0], costs[0].measure.parts
            if sample.classes not in slices:
                listed = sorted(sample.classes or ())
                slices[sample.classes] = len(members), len(members) + len(listed)
                members += listed
            week["members_from"], week["members_to"] = slices[sample.classes]
            week["professor"], week["even_idle"] = staffing.index.get(sample.professor, NONE), sample.even_idle
            week["sees_times"], week["sees_rooms"] = Pin.TIME in parts, Pin.ROOM in parts
            week["bulk"] = 1 if sample.professor else max(len(sample.classes or ()) / SMALL_WEEK, 1)
            week["shapes"] = is_shape(sample.source)
            week["grows"] = all(each.measure.grows for each in costs)
            week["rules_from"], week["rules_to"] = len(rules), len(rules) + len(costs)
            rules += map(self._rule, costs)
            if sample.professor:
                self._by_professor[sample.professor].append(w)
            for c in () if sample.professor else sample.classes or ():
                self._cohorts[c].append(w)
        people = np.arange(len(staffing.professors))
        for field, side in (("weeks_from", 0), ("weeks_to", 1)):
            staffing.professors[field] = np.searchsorted(weeks["professor"], people + side)
        self.tables = {
            "weeks": weeks,
            "week_rules": np.array(rules, WEEK_RULE),
            "week_members": np.array(members, np.int32),
        }

    def _rule(self, cost: WeekCost) -> tuple[int, ...]:
        pinned = self._pinned(cost) if cost.source.hard else []
        most = len(pinned) if cost.measure.shortfall else len(self._term.classes)
        weight, tally = self._weighting.of_source(cost.source), TALLIES.index(cost.measure.tally)
        hours = self._timeline.add_hours(cost.hours)
        return weight, cost.limit, cost.allowance(pinned), most, tally, *hours, cost.measure.daily

    def _pinned(self, cost: WeekCost) -> list[Placed]:
        """The classes that are in the week, alike for all that it sees, in every schedule."""
        term, found = self._term, []
        for klass in (
            self._fixed[cost.professor] if cost.professor else map(term.classes.__getitem__, cost.classes or ())
        ):
            fixed = klass.fixed
            meetings = fixed.meetings if fixed.meetings is not None or klass.outside else _SOME_TIME
            room = fixed.room if meetings and fixed.room in term.problem.room else None
            if cost.takes_in(klass.index):
                found.append(Placed(klass, fixed.professors, meetings or UNTIMED, room, None))
        return list(filter(cost.is_pinned, cost.seen(found)))
