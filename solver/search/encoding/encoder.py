"""A term and its start as the kernels' arrays, and their genes as placements again."""

from __future__ import annotations

from functools import cache

import numpy as np

from solver.classes import Class
from solver.options import Keep
from solver.problem import STAFF, Placement, Schedule
from solver.rules.per_class import COURSE_RULES
from solver.rules.rulebook import Rulebook
from solver.rules.shaping import shape_primitives
from solver.search.encoding.arrays import flatten, pack
from solver.search.encoding.caps import Caps
from solver.search.encoding.choices import list_offers, rank_choices
from solver.search.encoding.housing import Housing
from solver.search.encoding.profiles import Profiles
from solver.search.encoding.relations import list_links, list_ties
from solver.search.encoding.staffing import Staffing, part_costs
from solver.search.encoding.timeline import Timeline
from solver.search.encoding.weeks import Weeks
from solver.search.encoding.weighting import Weighting
from solver.search.kernels.layout import CLASS, GENE, GONE, NONE, SAME_PROFESSOR, Array
from solver.shape import BLOCK_WEIGHT, is_better_split
from solver.starts import baseline
from solver.term import Term

USUAL_REACH = 20  # other classes that a move looks at for each one that it touches
MOST_WARMING = 0.7


class Encoding:
    """``tables`` has the fields of a ``Walk`` that never change, and ``start`` the genes of what the start decides.

    ``slowness`` is about how many times longer than usual a move takes, which rules on many classes at once cause.
    ``warmth`` scales the first temperature, since classes under many pair rules set sooner than one weight suggests.
    """

    def __init__(self, term: Term, start: Schedule, keep: Keep, *, shaping: bool = False) -> None:
        self.term = term
        self.weighting = Weighting(term, keep, shaping)
        rulebook = Rulebook.of(term).extended(shape_primitives(term) if shaping else ())
        self.timeline = timeline = Timeline(term)
        self.staffing = staffing = Staffing(term, self.weighting.of)
        self.housing = Housing(term, timeline)
        self._homes = [(klass, baseline(klass, {} if klass.outside else start)) for klass in term.classes]
        self.classes = classes = self._describe_classes()
        if shaping:
            classes["block_cost"] = [BLOCK_WEIGHT * is_better_split(term, each, start) for each in term.classes]
        members, first, last = flatten([range(staffing.nobody), *staffing.fixed])
        classes["members_from"], classes["members_to"] = first[1:], last[1:]
        weeks = Weeks(term, rulebook, timeline, staffing, self.weighting, classes)
        self.caps = Caps(term, rulebook.caps, timeline, self.weighting, classes)
        profiles = Profiles(term, timeline, self.housing, weeks, self.weighting)
        tables = profiles.assign(classes, staffing) | list_ties(term, rulebook.pairs, timeline, self.weighting, classes)
        tables |= (
            weeks.tables | self.caps.tables | list_links(term, classes) | timeline.tables() | self.housing.tables()
        )
        classes["shares"] = (classes["caps_to"] > classes["caps_from"]) | (classes["links_to"] > classes["links_from"])
        hopeless = self._allow_times(tables)

        wanted = np.array([staffing.find(klass, home.professors) for klass, home in self._homes])
        self.ranking = rank_choices(staffing, tables, classes, wanted, self.weighting.change_price)
        has_choices = classes["choices_to"] - classes["choices_from"] > 1
        self.tables = tables | {
            "weights": self._weights(hopeless + self.caps.hopeless),
            "classes": classes,
            "choices": self.ranking.choices,
            "professors": staffing.professors,
            "offers": list_offers(self.ranking, classes, staffing.professors),
            "movable": np.flatnonzero(has_choices | ~classes["time_fixed"] | classes["needs_room"]).astype(np.int32),
            "members": members,
        }
        on_courses = ~tables["weeks"]["sees_times"] & ~tables["weeks"]["sees_rooms"]
        self.has_team_rules = bool(on_courses.any() or (tables["ties"]["relation"] == SAME_PROFESSOR).any())
        cohort = (tables["weeks"]["members_to"] - tables["weeks"]["members_from"])[tables["weeks"]["professor"] == NONE]
        ties = classes["ties_to"] - classes["ties_from"]
        self.slowness = 1 + int((cohort.astype(np.int64) ** 2).sum() // len(classes) + ties.mean()) // USUAL_REACH
        self.warmth = 1 + (not shaping) * min(float(ties.mean()) / USUAL_REACH, 1) * MOST_WARMING
        self.start = np.zeros(len(classes), GENE)
        for field in ("choice", "time", "room"):
            self.start[field] = np.maximum(classes[f"home_{field}"], NONE)

    def placements(self, genes: Array) -> list[Placement]:
        """One for each of the term's own classes. Where the term lists no rooms, a class keeps its own until moved."""
        problem = self.term.problem
        teams = [*((name,) for name in self.staffing.index), (STAFF,) if problem.settings.allow_staff else ()]
        professors = self.ranking.choices["professor"][genes["choice"]].tolist()
        placements = []
        for (klass, home), p, (_, time, room) in zip(self._homes, professors, genes.tolist(), strict=True):
            meetings = self.timeline.meetings[time] or klass.fixed.meetings
            unlisted = home.room if not problem.rooms and meetings == home.meetings else None
            where = klass.fixed.room or (unlisted if room == NONE else self.housing.rooms[room].name)
            placements.append(Placement(klass.fixed.professors or teams[p], meetings, where))
        return placements[: len(self.term.own_classes)]

    def genes_of(self, schedule: Schedule) -> Array:
        """The reverse of ``placements``, for a valid schedule."""
        genes, classes, professors = self.start.copy(), self.classes, self.ranking.choices["professor"]
        for klass in self.term.own_classes:
            c, placement = klass.index, schedule[klass.keys[0]]
            first, last = classes["choices_from"][c], classes["choices_to"][c]
            choice = first + (professors[first:last] == self.staffing.find(klass, placement.professors)).argmax()
            room = self.housing.index.get(placement.room or "", NONE) if classes["needs_room"][c] else NONE
            genes[c] = choice, max(self.timeline.find(klass, placement.meetings), NONE), room
        return genes

    def _describe_classes(self) -> Array:
        term, staffing, classes = self.term, self.staffing, np.zeros(len(self.term.classes), CLASS)
        costs = cache(lambda levels: part_costs(levels, COURSE_RULES, self.weighting.of))
        classes["part_cost"] = [costs(each.course.levels) for each in term.classes]
        for klass in term.own_classes:
            for p in staffing.fixed[klass.index]:
                classes["part_cost"][klass.index] += staffing.professors["part_cost"][p]
        classes["load"] = staffing.loads
        classes["time_fixed"] = [each.outside or each.fixed.meetings is not None for each in term.classes]
        classes["anchored"] = classes["time_fixed"] & [bool(each.fixed.professors) for each in term.classes]
        classes["needs_room"] = [self.housing.needs_room(each) for each in term.classes]
        classes["home_time"] = [self.timeline.find(klass, home.meetings) for klass, home in self._homes]
        rooms = [self.housing.index.get(home.room, GONE) if home.room else NONE for _, home in self._homes]
        classes["home_room"] = np.where(classes["needs_room"], rooms, NONE)
        classes["own_room"] = [self.housing.index.get(each.fixed.room or "", NONE) for each in term.classes]
        classes["team"] = staffing.list_teams()
        courses: dict[str, int] = {}
        classes["course"] = [courses.setdefault(each.course.name, len(courses)) for each in term.classes]
        return classes

    def _allow_times(self, tables: dict[str, Array]) -> int:
        """Add the times left to each class. Returns how many have none: those keep all, for a best attempt."""
        classes, candidates = self.classes, pack(self.timeline.lists)[self.timeline.list_of]
        tables["allowed"] = allowed = (
            candidates & tables["time_sets"][tables["profiles"]["available"][classes["profile"]]]
        )
        hopeless = ~allowed.any(axis=1)
        allowed[hopeless] = candidates[hopeless]
        classes["words_from"] = (allowed != 0).argmax(axis=1)
        classes["words_to"] = allowed.shape[1] - (allowed != 0)[:, ::-1].argmax(axis=1)
        return int(hopeless.sum())

    def _weights(self, hopeless: int) -> Array:
        term, classes, weights = self.term, self.classes, self.weighting.record()
        loads = classes["load"][classes["load"] > 0]
        weights["per_load"] = 1 / np.median(loads) if len(loads) else 1
        never_available = (~classes["heeds_professor"]).sum()
        weights["doomed"] = hopeless + never_available + sum(map(self._lacks_candidates, term.own_classes))
        weights["dates"] = len(Rulebook.of(term).select.dates)
        weights["outside"] = len(classes) - len(term.own_classes)
        return weights

    def _lacks_candidates(self, klass: Class) -> bool:
        staffed = klass.fixed.professors or klass.course.professors or self.term.problem.settings.allow_staff
        return not (staffed and self.term.time_choices(klass))
