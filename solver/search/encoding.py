"""A term and its start as the kernels' arrays, and their genes as a schedule again."""

from __future__ import annotations

from functools import cache

import numpy as np

from solver.classes import Class
from solver.options import Keep
from solver.problem import STAFF, Level, Levels, Placement, Schedule
from solver.rules.per_class import COURSE_RULES
from solver.search.arrays import flatten, pack
from solver.search.housing import Housing
from solver.search.kernels.layout import CLASS, GENE, GONE, LINK, NONE, OFFER, PARTS, Array
from solver.search.staffing import Staffing, part_costs
from solver.search.timeline import Timeline
from solver.search.tuning import Tuning
from solver.search.weighting import Weighting
from solver.starts import baseline
from solver.term import Term
from solver.times import UNTIMED, Meetings


class Encoding:
    """``tables`` has the fields of a ``Walk`` that never change, and ``start`` the genes of what the start decides."""

    def __init__(self, term: Term, start: Schedule, keep: Keep, tuning: Tuning) -> None:
        self.term, self.tuning = term, tuning
        self.weighting = Weighting(term, keep)
        self.timeline = Timeline(term)
        self.staffing = Staffing(term, self.weighting.of)
        self.housing = Housing(term, self.timeline)
        self.classes = np.zeros(len(term.classes), CLASS)
        self._homes = [baseline(klass, {} if klass.outside else start) for klass in term.classes]
        self._doomed = 0
        self.tables = {"classes": self.classes, "professors": self.staffing.professors, "times": self.timeline.times}
        self.tables |= {"moments": self.timeline.moments, **self.timeline.relations(), **self.housing.tables()}
        self._describe_classes()
        self._relate_classes()
        self._allow_times()
        self._rank_choices()
        self._list_offers()
        self._finish()

    def placements(self, genes: Array) -> list[Placement]:
        """One for each of the term's own classes."""
        term, names = self.term, [*((name,) for name in self.staffing.index), (STAFF,)]
        if not term.problem.settings.allow_staff:
            names[-1] = ()
        professors = self.tables["choices"]["professor"][genes["choice"]].tolist()
        placements = []
        for klass, p, (_, time, room), home in zip(
            term.own_classes, professors, genes.tolist(), self._homes, strict=False
        ):
            meetings = self.timeline.meetings[time] or klass.fixed.meetings
            unmanaged = home.room if not term.problem.rooms and meetings == home.meetings else None
            where = klass.fixed.room or (unmanaged if room == NONE else self.housing.rooms[room].name)
            placements.append(Placement(klass.fixed.professors or names[p], meetings, where))
        return placements

    def _describe_classes(self) -> None:
        term, classes, staffing = self.term, self.classes, self.staffing
        costs = cache(lambda levels: part_costs(levels, COURSE_RULES, self.weighting.of))
        classes["part_cost"] = np.array([costs(each.course.levels) for each in term.classes]).reshape(-1, PARTS)
        for klass in term.own_classes:
            for p in staffing.fixed[klass.index]:
                classes["part_cost"][klass.index] += staffing.professors["part_cost"][p]
        classes["load"] = staffing.loads
        classes["time_fixed"] = [each.outside or each.fixed.meetings is not None for each in term.classes]
        classes["anchored"] = classes["time_fixed"] & np.array(
            [bool(each.fixed.professors) for each in term.classes], bool
        )
        classes["needs_room"] = [self.housing.needs_room(each) for each in term.classes]
        homes = list(zip(term.classes, self._homes, strict=True))
        classes["home_time"] = [
            NONE if at.meetings is None else self.timeline.find(each, at.meetings) for each, at in homes
        ]
        rooms = np.array([self.housing.index.get(at.room, GONE) if at.room else NONE for _, at in homes])
        classes["home_room"] = np.where(classes["needs_room"], rooms, NONE)
        members, first, last = flatten([range(staffing.nobody), *staffing.fixed])
        self.tables["members"], classes["members_from"], classes["members_to"] = members, first[1:], last[1:]

    def _relate_classes(self) -> None:
        """Pairs whose times are all pinned are exceptions, and are left out."""
        term, classes = self.term, self.classes
        pinned = classes["time_fixed"].tolist()
        rivals = [
            [other for other in others if not pinned[other]] if pinned[c] else others
            for c, others in enumerate(term.incompatible)
        ]
        self.tables["rivals"], classes["rivals_from"], classes["rivals_to"] = flatten(rivals)
        courses = sorted({course for pair in term.taken_together for course in pair})
        groups = [[klass.index for klass in term.classes_of_course[course]] for course in courses]
        self.tables["linked"], first, last = flatten(groups)
        position = {course: n for n, course in enumerate(courses)}
        links: list[list[tuple[int, ...]]] = [[] for _ in term.classes]
        for pair in term.taken_together:
            a, b = map(position.__getitem__, pair)
            if not all(pinned[c] for c in (*groups[a], *groups[b])):
                for mine, theirs in ((a, b), (b, a)):
                    for c in groups[mine]:
                        links[c].append((first[mine], last[mine], first[theirs], last[theirs]))
        self.tables["links"] = np.array([link for each in links for link in each], LINK)
        classes["links_to"] = np.cumsum([len(each) for each in links])
        classes["links_from"][1:] = classes["links_to"][:-1]

    def _allow_times(self) -> None:
        """A class that hard rules leave no time keeps all its candidates, so that the best attempt has it somewhere."""
        term, timeline, classes = self.term, self.timeline, self.classes

        @cache
        def usable(levels: Levels, busy: Meetings = UNTIMED) -> Array:
            parts = np.array([*(level != Level.UNAVAILABLE for level in levels), True])
            return pack((parts[timeline.times["part"]] & ~timeline.overlapping(busy))[None])[0]

        blocked = Meetings(meeting for each in term.problem.blocked_times for meeting in each.meetings)
        people = [usable(each.levels, each.unavailable) for each in term.problem.professors]
        available = np.array([*people, usable(Levels())])
        candidates = pack(timeline.lists)[timeline.list_of]
        allowed = candidates.copy()
        for c in np.flatnonzero(~classes["time_fixed"]).tolist():
            allowed[c] &= usable(term.classes[c].course.levels, blocked)
            for p in self.staffing.fixed[c]:
                allowed[c] &= available[p]
        hopeless = ~allowed.any(axis=1)
        allowed[hopeless] = candidates[hopeless]
        self._doomed += hopeless.sum() + sum(map(self._lacks_candidates, term.own_classes))
        classes["words_from"] = (allowed != 0).argmax(axis=1)
        classes["words_to"] = allowed.shape[1] - (allowed != 0)[:, ::-1].argmax(axis=1)
        self.tables |= {"allowed": allowed, "available": available}

    def _lacks_candidates(self, klass: Class) -> bool:
        staffed = klass.fixed.professors or klass.course.professors or self.term.problem.settings.allow_staff
        return not (staffed and self.term.time_choices(klass))

    def _rank_choices(self) -> None:
        """Drop the professors who are never available for a class, and sort the rest by the least they can cost."""
        classes, choices, owner = self.classes, self.staffing.choices, self.staffing.owner
        professor, allowed, in_part = choices["professor"], self.tables["allowed"], self.tables["in_part"]
        open_parts = np.zeros((PARTS, len(choices)), bool)
        for word in range(allowed.shape[1]):
            open_parts |= allowed[owner, word] & self.tables["available"][professor, word] & in_part[:, word, None] != 0
        possible = open_parts.any(axis=0)
        classes["heeds_professor"] = np.bincount(owner, possible, len(classes)) > 0
        self._doomed += (~classes["heeds_professor"]).sum()
        unheeded = ~classes["heeds_professor"][owner]
        costs = classes["part_cost"][owner] + self.staffing.professors["part_cost"][professor]
        costs = np.where(open_parts.T | unheeded[:, None], costs, np.inf)
        floor = choices["cost"] + costs.min(axis=1)
        wanted = np.array(
            [self._home_professor(*each) for each in zip(self.term.classes, self._homes, strict=True)], int
        )
        at_home = wanted[owner] == professor
        moved = ((wanted != NONE)[owner] & ~at_home) | (classes["home_time"] == GONE)[owner]
        choices["floor"] = floor + moved * self.weighting.change_price
        kept = np.flatnonzero(possible | unheeded)
        order = kept[np.lexsort((choices["floor"][kept], owner[kept]))]
        self.tables["choices"], self.part_costs = choices[order], costs[order]
        classes["choices_to"] = np.cumsum(np.bincount(owner[order], minlength=len(classes)))
        classes["choices_from"][1:] = classes["choices_to"][:-1]
        classes["home_choice"] = np.where(wanted == NONE, NONE, GONE)
        classes["home_choice"][owner[order][at_home[order]]] = np.flatnonzero(at_home[order])

    def _home_professor(self, klass: Class, home: Placement) -> int:
        if klass.fixed.professors or not home.professors:
            return NONE
        if home.professors == (STAFF,):
            return self.staffing.nobody
        return self.staffing.index.get(home.professors[0], GONE) if len(home.professors) == 1 else GONE

    def _list_offers(self) -> None:
        classes, choices, professors = self.classes, self.tables["choices"], self.tables["professors"]
        offers = np.zeros(len(choices), OFFER)
        offers["choice"] = np.arange(len(choices))
        offers["klass"] = np.repeat(np.arange(len(classes)), classes["choices_to"] - classes["choices_from"])
        offers["regret"] = choices["floor"] - choices["floor"][classes["choices_from"]][offers["klass"]]
        self.tables["offers"] = offers[np.lexsort((offers["regret"], choices["professor"]))]
        professors["offers_to"] = np.cumsum(np.bincount(choices["professor"], minlength=len(professors)))
        professors["offers_from"][1:] = professors["offers_to"][:-1]

    def _finish(self) -> None:
        classes, weights = self.classes, self.weighting.record()
        capped = bool(len(self.tables["capacity"]))
        classes["shares"] = classes["needs_room"] | (classes["links_to"] > classes["links_from"]) | capped
        has_choices = classes["choices_to"] - classes["choices_from"] > 1
        self.tables["movable"] = np.flatnonzero(has_choices | ~classes["time_fixed"] | classes["needs_room"]).astype(
            np.int32
        )
        loads = classes["load"][classes["load"] > 0]
        weights["per_load"] = 1 / np.median(loads) if len(loads) else 1
        weights["doomed"], weights["outside"] = self._doomed, len(classes) - len(self.term.own_classes)
        self.tables["weights"] = weights
        self.start = np.zeros(len(classes), GENE)
        for field in ("choice", "time", "room"):
            self.start[field] = np.maximum(classes[f"home_{field}"], NONE)
