"""Why a class misses one of the preferences that every term has."""

from __future__ import annotations

from collections.abc import Iterator

from solver.numbers import plain_number
from solver.problem import DAY_PARTS, Level, Levels, Pin
from solver.whatif.alternatives import Alternative
from solver.whatif.question import Question

DAY_PART_RULES = ("S2", "S3", "S4", "S5")
WEEK_RULES = ("S6", "S7")
STAFFING_RULES = ("avoided_course", "staff")
PREFERENCE_RULES = (*DAY_PART_RULES, *WEEK_RULES, *STAFFING_RULES)
_DISLIKE = {Level.HIGHEST: 0, Level.BLANK: 0, Level.NORMAL: 1, Level.LEAST: 2, Level.UNAVAILABLE: 3}


class PreferenceQuestion(Question):
    def reasons(self) -> Iterator[str]:
        if not self.missed.weight:
            yield "This preference has a weight of 0, so runs pay it no heed."
            return
        if self.missed.rule not in STAFFING_RULES:
            yield from self._about_times()
        if self.missed.rule in STAFFING_RULES or (self.missed.professor and self.other(Pin.PROFESSOR)):
            yield self.held(Pin.PROFESSOR) or self._about_professors()

    def eases(self, alternative: Alternative) -> bool:
        missed, placement = self.missed, alternative.placement
        if missed not in alternative.effect.removed:
            return False
        if missed.rule in DAY_PART_RULES:
            handed_over = missed.professor and missed.professor not in placement.professors
            return bool(handed_over) or self._day_part(alternative) in self._better_parts()
        return not any(
            each.rule == missed.rule and self.klass.keys[0] in each.sections for each in alternative.effect.added
        )

    def _levels(self, professor: str) -> Levels:
        return self.board.term.problem.professor[professor].levels if professor else self.klass.course.levels

    def _day_part(self, alternative: Alternative) -> int | None:
        meetings = alternative.placement.meetings
        return self.board.term.problem.settings.day_part(meetings) if meetings else None

    def _better_parts(self) -> list[int]:
        dislike = [_DISLIKE[level] for level in self._levels(self.missed.professor)]
        now = dislike[DAY_PARTS.index(self.missed.detail)]
        return sorted((part for part, each in enumerate(dislike) if each < now), key=dislike.__getitem__)

    def _about_times(self) -> Iterator[str]:
        times = self.other(Pin.TIME)
        if held := self.held(Pin.TIME):
            yield held
        elif self.missed.rule in WEEK_RULES:
            easing = list(filter(self.eases, times))
            yield self.against("slot that avoids this", easing) if easing else "None of its other slots avoids this."
        elif not (better := self._better_parts()):
            yield f"No part of the day suits {self.missed.professor or 'the course'} better."
        else:
            for part in better:
                there = [each for each in times if self._day_part(each) == part]
                allowed = next((each for each in there if not each.effect.broken), None)
                if allowed and (disagreement := self._disagreement(part, allowed)):
                    yield disagreement
                    return
                yield self._about_part(part, there)

    def _about_part(self, part: int, times: list[Alternative]) -> str:
        course, name = self.klass.course, DAY_PARTS[part]
        if not times and course.time_slots:
            return f"None of the course's own time slots is in the {name}."
        if not times:
            return f"No {plain_number(course.credits)}-credit slot is in the {name}."
        return self.against(f"{name} slot", times)

    def _disagreement(self, part: int, going_over: Alternative) -> str:
        """Where the course and its professor pull opposite ways, and going over would gain nothing."""
        now, names = DAY_PARTS.index(self.missed.detail), self.board.placement(self.klass).professors
        if len(names) != 1 or names[0] not in self.board.term.problem.professor:
            return ""
        other = self._levels("" if self.missed.professor else names[0])
        if _DISLIKE[other[part]] <= _DISLIKE[other[now]] or self._day_part_cost(going_over) < 0:
            return ""
        for_course, for_professor = (now, part) if self.missed.professor else (part, now)
        who = "its only professor" if set(self.klass.course.professors) == set(names) else names[0]
        first, second = f"{DAY_PARTS[for_course]}s", f"{DAY_PARTS[for_professor]}s"
        if self.klass.course.levels[for_course] == self._levels(names[0])[for_professor] == Level.HIGHEST:
            return f"The course prefers {first} and {who} {second}."
        return f"The course would rather have {first} than {second}, and {who} the reverse."

    def _day_part_cost(self, alternative: Alternative) -> int:
        effect = alternative.effect
        added, removed = (
            sum(each.points for each in side if each.rule in DAY_PART_RULES) for side in (effect.added, effect.removed)
        )
        return added - removed

    def _about_professors(self) -> str:
        if not (others := self.other(Pin.PROFESSOR)):
            return f"Nobody {'else ' if self.missed.professor else ''}is listed as able to teach it."
        if not (easing := list(filter(self.eases, others))):
            return "Any other professor who can teach it would have the same trouble."
        noun = "other professor who can teach it" if len(easing) == len(others) else "professor who would avoid this"
        return self.against(noun if self.missed.professor else "professor who can teach it", easing)
