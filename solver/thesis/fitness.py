"""Section 3.3: the penalty that is taken from ``f_max``, in parts that can be counted again one at a time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import combinations

from solver.problem import Level, Levels
from solver.rules.per_class import COURSE_RULES, PROFESSOR_RULES
from solver.rules.per_professor import back_to_back_trios, spread_out
from solver.rules.timetable import Placed
from solver.term import Term
from solver.thesis.encoding import Encoding, Gene
from solver.times import Meetings

Cost = tuple[int, int]  # penalty, and hard violations


class Fitness:
    def __init__(self, term: Term, encoding: Encoding) -> None:
        problem = term.problem
        self._encoding, self._weights = encoding, term.weights
        # The plain rules on a week read only the time of each class, since part-term dates are refused.
        self._slots = [
            Placed(term.classes[0], (), time, None, problem.settings.day_part(time) if time else None)
            for time in encoding.times
        ]
        blocked = Meetings(meeting for each in problem.blocked_times for meeting in each.meetings)
        self.section_at = [self._by_slot(klass.course.levels, COURSE_RULES, blocked) for klass in term.own_classes]
        self.professor_at = [self._by_slot(p.levels, PROFESSOR_RULES, p.unavailable) for p in problem.professors]
        self._week = lru_cache(maxsize=200_000)(self._count_week)

    def of_section(self, section: int, slot: int, genes: Sequence[Gene]) -> Cost:
        """H1, S2 and S4 for ``section`` if it met in ``slot``."""
        overlaps = self._encoding.overlap[slot]
        clashes = sum([overlaps[genes[other].slot] for other in self._encoding.incompatible[section]])
        penalty, broken = self.section_at[section][slot]
        return penalty + clashes * self._weights["H1"], broken + clashes

    def of_sections(self, genes: Sequence[Gene]) -> Cost:
        """The same for a whole schedule, with each clash counted once."""
        alone = [self.section_at[section][gene.slot] for section, gene in enumerate(genes)]
        costs = alone + [self.of_section(section, gene.slot, genes) for section, gene in enumerate(genes)]
        return sum(cost[0] for cost in costs) // 2, sum(cost[1] for cost in costs) // 2

    def of_professor(self, professor: int, sections: Sequence[int], genes: Sequence[Gene]) -> Cost:
        """H2, H3, S1, S3 and S5 to S7 for ``professor`` if they taught ``sections``."""
        slots = sorted([genes[section].slot for section in sections])
        penalty, broken = self._week(*slots)
        at, credits, load = self.professor_at[professor], self._encoding.credits, 0
        for slot in slots:
            penalty += at[slot][0]
            broken += at[slot][1]
        for section in sections:
            load += credits[section]
        least, most, ideal_least, ideal_most = self._encoding.limits[professor]
        if not least <= load <= most:
            return penalty + self._weights["H3"], broken + 1
        return (penalty if ideal_least <= load <= ideal_most else penalty + self._weights["S1"]), broken

    def _count_week(self, *slots: int) -> Cost:
        week, weights = [self._slots[slot] for slot in slots], self._weights
        clashes = sum(self._encoding.overlap[a][b] for a, b in combinations(slots, 2))
        spread = sum(spread_out(a, b) for a, b in combinations(week, 2))
        return clashes * weights["H2"] + len(back_to_back_trios(week)) * weights["S6"] + spread * weights["S7"], clashes

    def _by_slot(self, levels: Levels, rules: Mapping[Level, str], barred: Meetings) -> list[Cost]:
        found = []
        for slot in self._slots:
            level = Level.BLANK if slot.day_part is None else levels[slot.day_part]
            broken = (level == Level.UNAVAILABLE) + barred.overlaps(slot.meetings)
            found.append((self._weights[rules[level]] if level in rules else 0, broken))
        return found
