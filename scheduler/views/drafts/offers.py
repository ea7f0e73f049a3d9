"""An alternative as the editor shows it, in its list and on the week."""

from functools import cached_property

from scheduler.domain.snapshots import encode_placements
from scheduler.templatetags.common import when
from solver import Pin, Placement
from solver.rules.catalog import RULES
from solver.rules.wording import describe
from solver.whatif import Alternative
from solver.whatif.pins import changed_parts
from solver.whatif.wording import name_part, net_changes, points

MOST_LINES = 4


class Offer:
    def __init__(self, alternative: Alternative, now: Placement) -> None:
        self.alternative, self.effect, self._now = alternative, alternative.effect, now
        self.broken = len(self.effect.broken)

    @cached_property
    def title(self) -> str:
        return self._name(self.alternative.part)

    @cached_property
    def note(self) -> str:
        """What else changes with it."""
        each = self.alternative
        others = changed_parts(self._now, each.placement) - {each.part}
        joins = {Pin.PROFESSOR: "with", Pin.TIME: "at", Pin.ROOM: "in"}
        notes = [f"{joins[part]} {self._name(part)}" for part in Pin if part in others]
        return ", ".join([*notes, *([f"swapping with {each.partner.name}"] if each.partner else [])])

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
        hard, cost = self.effect.hard, self.effect.cost
        price = f"{'saves' if cost < 0 else 'costs'} {points(cost)}" if cost else "no change in cost"
        if self.broken:
            return f"Breaks {_rules(self.broken)}" + (f", mends {self.broken - hard}" if hard < self.broken else "")
        return f"Mends {_rules(-hard)}" + (f", {price}" if cost else "") if hard else price.capitalize()

    @property
    def figure(self) -> str:
        """The verdict in three or four characters."""
        cost = f"{self.effect.cost:+}".replace("-", "−") if self.effect.cost else "0"
        return "✕" if self.broken else ("⇄" if self.alternative.partner else "") + cost

    @cached_property
    def lines(self) -> list[tuple[str, str]]:
        """What it adds and removes, hard rules first, each with a word for which."""
        words = (("Adds", "Breaks"), ("Removes", "Mends"))
        found = {
            (said[RULES[each.rule].hard], describe(each)): RULES[each.rule].hard
            for said, side in zip(words, net_changes(self.effect), strict=True)
            for each in side
        }
        lines = [(word, when(text)) for word, text in sorted(found, key=lambda line: not found[line])]
        return (
            lines
            if len(lines) <= MOST_LINES + 1
            else [*lines[:MOST_LINES], ("Also", f"{len(lines) - MOST_LINES} more.")]
        )

    @cached_property
    def tip(self) -> str:
        head = ", ".join(filter(None, (self.title, self.note)))
        return "\n".join([f"{head}. {self.verdict}.", *(f"{word}: {text}" for word, text in self.lines)])

    def _name(self, part: Pin) -> str:
        placement = self.alternative.placement
        return when(placement.meetings) if part == Pin.TIME else name_part(placement, part)


def _rules(count: int) -> str:
    return "a rule" if count == 1 else f"{count} rules"
