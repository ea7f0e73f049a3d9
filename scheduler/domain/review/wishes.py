"""What each professor asked for, and whether a schedule gives it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

import solver
from scheduler.domain.schedules import score_placements
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.domain.wishes.notes import is_extra, rank_of
from scheduler.models import Schedule
from solver import Level, Problem, Professor, Rule, Score, SectionKey, Violation
from solver.numbers import join_names
from solver.problem import DAY_PARTS
from solver.rules.kinds import KINDS, Topic
from solver.rules.rulebook import Rulebook
from solver.rules.sentences import sentence
from solver.rules.timetable import Placed, Timetable
from solver.term import Term

_DISLIKE = {Level.HIGHEST: 0, Level.BLANK: 0, Level.NORMAL: 1, Level.LEAST: 2}


@dataclass(frozen=True)
class Wish:
    """``met`` is None where nothing that they teach puts it to the test, and it then counts neither way."""

    owner: str
    about: Rule | str
    met: bool | None
    against: tuple[SectionKey, ...] = ()  # the classes that go against it

    @property
    def rule(self) -> Rule | None:
        return self.about if isinstance(self.about, Rule) else None

    @property
    def sentence(self) -> str:
        """With no full stop, and naming no other professor."""
        return sentence(replace(self.rule, professors=(self.owner,))) if self.rule else f"{self.owner} {self.about}"


Wishes = Mapping[str, Sequence[Wish]]


def wishes_of(schedule: Schedule) -> Wishes:
    return wishes_in(schedule.snapshot_id, schedule.placements)


@lru_cache(maxsize=32)
def wishes_in(digest: str, placements: str) -> Wishes:
    return judge_wishes(thaw_problem(digest), decode_placements(placements), score_placements(digest, placements))


def judge_wishes(problem: Problem, schedule: solver.Schedule, score: Score) -> Wishes:
    """For each professor: their ranked wishes, other rules that name them by weight, times of day, then courses.

    A must is not a wish, and nor is a rule for every professor.
    """
    term = Term.of(problem)
    taught = Timetable(term, schedule).by_professor
    broken: dict[int | None, list[Violation]] = defaultdict(list)
    for violation in score.violations:
        broken[violation.row].append(violation)
    found: dict[str, list[Wish]] = {name: [] for name in problem.professor}
    soft = [(row, rule) for row, rule in enumerate(problem.rules) if not rule.must and not is_extra(rule)]
    for row, rule in sorted(soft, key=lambda each: (rank_of(each[1]) or inf, -(each[1].weight or 0))):
        for name in filter(found.__contains__, dict.fromkeys(rule.professors)):
            found[name].append(_stated(term, name, rule, taught.get(name, ()), broken[row]))
    for professor in problem.professors:
        classes = taught.get(professor.name, ())
        found[professor.name] += [*_times_of_day(professor, classes), *_courses(professor, classes)]
    return found


def _stated(term: Term, name: str, rule: Rule, taught: Sequence[Placed], broken: Sequence[Violation]) -> Wish:
    kind, own = KINDS[rule.kind], {each.key for each in taught}
    # A team's class breaks a rule once, in the name of one of them.
    theirs = [v for v in broken if v.professor == name or (kind.topic == Topic.CLASS and v.sections[0] in own)]
    if theirs:
        return Wish(name, rule, False, tuple(dict.fromkeys(key for each in theirs for key in each.sections)))
    if rule.kind != "avoid_teaching":
        listed = Rulebook.of(term).select.indexes(rule.classes)
        taught = [each for each in taught if listed is None or each.klass.index in listed]
        if rule.kind != "max_courses":
            taught = [each for each in taught if (each.room if kind.is_about_rooms else each.meetings)]
    return Wish(name, rule, True if _any_ours(taught) else None)


def _times_of_day(professor: Professor, taught: Sequence[Placed]) -> Iterator[Wish]:
    """Their first choice and, where they have a second, staying out of their last."""
    dislike = {part: _DISLIKE[level] for part, level in enumerate(professor.levels) if level in _DISLIKE}
    timed = [each for each in taught if each.day_part is not None and not each.klass.outside]
    steps = sorted(set(dislike.values()))
    for step in steps[:-1]:
        liked = [part for part in dislike if dislike[part] <= step]
        named = liked if step == steps[0] else [part for part in dislike if part not in liked]
        verb = "teaches only" if step == steps[0] else "does not teach"
        about = f"{verb} in the {join_names([DAY_PARTS[part] for part in named], 'or')}"
        against = tuple(each.key for each in timed if each.day_part not in liked)
        yield Wish(professor.name, about, not against if timed else None, against)


def _courses(professor: Professor, taught: Sequence[Placed]) -> Iterator[Wish]:
    if professor.prefers:
        met = any(not each.klass.courses.isdisjoint(professor.prefers) for each in taught)
        yield Wish(professor.name, f"teaches {join_names(professor.prefers, 'or')}", met)
    if professor.avoids:
        ours = [each for each in taught if not each.klass.outside]
        against = tuple(each.key for each in ours if not each.klass.courses.isdisjoint(professor.avoids))
        about = f"does not teach {join_names(professor.avoids, 'or')}"
        yield Wish(professor.name, about, not against if ours else None, against)


def _any_ours(taught: Sequence[Placed]) -> bool:
    return any(not each.klass.outside for each in taught)
