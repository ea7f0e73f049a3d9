"""How a schedule treats each professor."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from scheduler.domain.review.figures import Tally
from scheduler.domain.review.wishes import Wish, wishes_in
from scheduler.domain.schedules import past_schedules, penalties_by_professor, problem_of, score_of, score_placements
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule
from solver import Level, Professor
from solver.numbers import short_number
from solver.rules.catalog import Violation
from solver.rules.per_professor import load_of
from solver.rules.timetable import Placed, Timetable
from solver.term import LoadLimits, Term


class Shares(NamedTuple):
    """Classes at each level. Those with no preference are left out."""

    highest: int = 0
    normal: int = 0
    least: int = 0
    unavailable: int = 0

    @staticmethod
    def of(levels: Mapping[Level, int]) -> "Shares":
        return Shares(*(levels.get(Level(name), 0) for name in Shares._fields))

    @property
    def total(self) -> int:
        return sum(self)


@dataclass(frozen=True)
class Person:
    """``load`` counts what they teach in other departments. ``penalty`` is that of the rules that name them."""

    professor: Professor
    taught: Sequence[Placed]
    load: Fraction
    limits: LoadLimits
    levels: Shares
    violations: Sequence[Violation]
    penalty: int
    wishes: Sequence[Wish]

    @property
    def name(self) -> str:
        return self.professor.name

    @cached_property
    def days(self) -> int:
        return len({day for each in self.taught for day in each.meetings.days})

    @cached_property
    def wishes_met(self) -> Tally:
        return Tally.of(self.wishes)

    @property
    def missed_first_wish(self) -> bool:
        return bool(self.wishes) and self.wishes[0].met is False

    @cached_property
    def off_target(self) -> Fraction:
        """Credits over (above zero) or under. An adjunct is never under."""
        return self.load - min(max(self.load, self.limits.ideal_least), self.limits.ideal_most)

    @property
    def shown_off_target(self) -> Fraction:
        """Between the load and the target as they are printed, so that the three figures add up."""
        return Fraction(short_number(self.load)) - Fraction(short_number(self.load - self.off_target))

    @property
    def beyond_tolerance(self) -> bool:
        return not self.limits.least <= self.load <= self.limits.most


class Standing(NamedTuple):
    person: Person
    past: list[int | None]  # their penalty in each past term, or None where they weren't in it

    @property
    def total(self) -> int:
        return self.person.penalty + sum(filter(None, self.past))


def people_of(schedule: Schedule) -> Mapping[str, Person]:
    return _people(schedule.snapshot_id, schedule.placements)


def standings_of(schedule: Schedule) -> tuple[list[str], list[Standing]]:
    """The names of past terms, latest first, and each professor's penalty in them."""
    past = past_schedules(schedule.plan)
    penalties = [each.professor_penalties or penalties_by_professor(problem_of(each), score_of(each)) for each in past]
    standings = [
        Standing(person, [term.get(name) for term in penalties]) for name, person in people_of(schedule).items()
    ]
    return [each.plan.term.name for each in past], standings


@lru_cache(maxsize=16)
def _people(digest: str, placements: str) -> Mapping[str, Person]:
    term, score = Term.of(thaw_problem(digest)), score_placements(digest, placements)
    penalties = penalties_by_professor(term.problem, score)
    taught, limits = Timetable(term, decode_placements(placements)).by_professor, term.load_limits
    violations, wishes = defaultdict(list), wishes_in(digest, placements)
    for violation in score.violations:
        violations[violation.professor].append(violation)

    def person(professor: Professor) -> Person:
        name, classes = professor.name, taught.get(professor.name, [])
        parts = (each.day_part for each in classes if not each.klass.outside)
        levels = Shares.of(Counter(professor.levels[part] for part in parts if part is not None))
        return Person(
            professor,
            classes,
            load_of(name, classes),
            limits[name],
            levels,
            violations[name],
            penalties[name],
            wishes[name],
        )

    return {professor.name: person(professor) for professor in term.problem.professors}
