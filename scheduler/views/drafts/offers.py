"""An alternative as the editor shows it, in its list and on the week."""

from functools import cached_property

from scheduler.domain.snapshots import encode_placements
from scheduler.templatetags.common import when
from solver import Pin, Violation
from solver.classes import Class
from solver.numbers import join_names
from solver.rules.wording import gather
from solver.times import dates_meet
from solver.whatif import Alternative, Board
from solver.whatif.gist import name_gist
from solver.whatif.pins import changed_parts
from solver.whatif.wording import name_change, name_part, points

MOST_LINES = 4
_ADDED = {"hard": "Breaks", "stated": "Goes against", "built-in": "Adds"}
_REMOVED = {"hard": "Mends", "stated": "Helps", "built-in": "Removes"}


class Offer:
    def __init__(self, alternative: Alternative, klass: Class, board: Board) -> None:
        self.alternative, self.effect, self._klass, self._board = alternative, alternative.effect, klass, board
        self.broken = len(gather(self.effect.broken))

    @cached_property
    def title(self) -> str:
        return self._name(self.alternative.part)

    @cached_property
    def note(self) -> str:
        """What else changes with it."""
        each = self.alternative
        others = changed_parts(self._board.placement(self._klass), each.placement) - {each.part}
        joins = {Pin.PROFESSOR: "with", Pin.TIME: "at", Pin.ROOM: "in"}
        notes = [f"{joins[part]} {self._name(part)}" for part in Pin if part in others]
        if each.partner:
            notes.append(f"swapping with {each.partner.name}")
        if each.companions:
            notes.append(f"together with {join_names([other.name for other in each.companions])}")
        return ", ".join(notes)

    @cached_property
    def rows(self) -> str:
        return encode_placements(self.alternative.rows)

    @cached_property
    def meetings(self) -> str:
        return ";".join(",".join(map(str, each)) for each in self.alternative.placement.meetings or ())

    @property
    def tone(self) -> str:
        if self.broken:
            return "bad"
        return "warn" if self.effect.cost > 0 else "good" if self.effect.cost or self.effect.hard else "even"

    @cached_property
    def verdict(self) -> str:
        effect, cost = self.effect, self.effect.cost
        mended = len(gather(each for each in effect.mended if each not in effect.eased))
        price = f"{'saves' if cost < 0 else 'costs'} {points(cost)}" if cost else "no change in cost"
        if self.broken:
            return f"Breaks {_rules(self.broken)}" + (f", mends {mended}" if mended else "")
        if not effect.mended:
            return price.capitalize()
        gain = f"Mends {_rules(mended)}" if mended else f"Eases {_rules(len(gather(effect.mended)))}"
        return f"{gain}, {price}" if cost else gain

    @property
    def figure(self) -> str:
        """The verdict in three or four characters."""
        cost = f"{self.effect.cost:+}".replace("-", "−") if self.effect.cost else "0"
        return ("⇄" if self.alternative.moves_others else "") + ("✕" if self.broken else cost)

    @property
    def gist(self) -> str:
        """The chief reason for it, in a few words. A class that lacks a professor says whom it would get."""
        if not self.broken and self.alternative.placement.professors != self._board.placement(self._klass).professors:
            return f"with {self._name(Pin.PROFESSOR)}"
        return name_gist(self._klass, self.effect) or (f"overlaps {self.stacks[0]}" if self.stacks else "no change")

    @cached_property
    def stacks(self) -> list[str]:
        """The other sections of its course that it would overlap at another time. That has no price."""
        klass, each, board = self._klass, self.alternative, self._board
        time = each.placement.meetings
        if not time or time == board.placement(klass).meetings:
            return []
        others = (one for one in board.term.classes_of_course[klass.course.name] if one is not klass)
        times = ((one, each.rows.get(one.keys[0], board.placement(one)).meetings) for one in others)
        return [one.name for one, at in times if at and at.overlaps(time) and dates_meet(one.dates, klass.dates)]

    @cached_property
    def lines(self) -> list[tuple[str, str]]:
        """What it adds and removes, hard rules first and then the costliest, each with a word for which."""
        sides = ((_ADDED, self.effect.added), (_REMOVED, self.effect.removed))
        groups = [(words, group) for words, side in sides for group in gather(side)]
        groups.sort(key=lambda each: (not each[1][0].hard, -sum(one.points for one in each[1])))
        found = ((self._word(words, group[0]), when(name_change(self._klass, group))) for words, group in groups)
        lines = list(dict.fromkeys(found))
        if self.stacks:
            more = f" and {len(self.stacks) - 1} more of its course" if self.stacks[1:] else ""
            lines.append(("Overlaps", f"{self.stacks[0]}{more}."))
        return (
            lines
            if len(lines) <= MOST_LINES + 1
            else [*lines[:MOST_LINES], ("Also", f"{len(lines) - MOST_LINES} more.")]
        )

    @cached_property
    def tip(self) -> str:
        head = ", ".join(filter(None, (self.title, self.note)))
        return "\n".join([f"{head}. {self.verdict}.", *(f"{word}: {text}" for word, text in self.lines)])

    def _word(self, words: dict[str, str], violation: Violation) -> str:
        if violation.hard:
            return "Eases" if violation in self.effect.eased else words["hard"]
        return words["stated" if violation.stated else "built-in"]

    def _name(self, part: Pin) -> str:
        placement = self.alternative.placement
        return when(placement.meetings) if part == Pin.TIME else name_part(placement, part)


def _rules(count: int) -> str:
    return "a rule" if count == 1 else f"{count} rules"
