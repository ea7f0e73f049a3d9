"""What a class's card says, which is the same wherever one schedule is drawn."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from scheduler.domain.review.listings import Listing, Listings
from scheduler.domain.schedules import score_placements
from scheduler.templatetags.common import when
from scheduler.views.schedules.marks import look_of, tones_of, tooltip_of
from solver import Pin, SectionKey, Violation
from solver.numbers import join_names
from solver.rules.wording import describe, gather, is_total, name_rule
from solver.times import dates_meet, overlapping_pairs
from solver.whatif.why import is_miss

_MOST_NAMED = 3  # missed preferences or stacked classes, in a tooltip
Mark = tuple[str, str]  # its CSS class and its meaning
MARKS = (
    ("flag", "Breaks a rule"),
    ("miss", "Misses a preference"),
    ("stack-mark", "Overlaps its own course"),
    ("pin", "Time or room pinned"),
)


class Face(NamedTuple):
    """``tooltip`` and ``text`` are escaped. Hundreds of cards are too many for a template's loop."""

    look: str
    marks: list[Mark]
    tooltip: str
    text: str


class Faces(dict[Listing, Face]):
    """Each is made when it is first asked for."""

    def __init__(self, listings: Listings, violations: Sequence[Violation]) -> None:
        self._tones, self._stacks = tones_of(listings.own), _stacks(listings.own)
        self._misses: dict[SectionKey, list[Violation]] = defaultdict(list)
        # A total that is too high is the fault of no one class, and Staff has a look of its own.
        misses = (each for each in violations if is_miss(each) and each.points and not is_total(each))
        for group in gather(each for each in misses if each.rule != "staff"):
            for key in {key for each in group for key in each.sections}:
                self._misses[key].append(group[0])

    def __missing__(self, listing: Listing) -> Face:
        misses = [] if listing.department else self._misses.get(listing.keys[0], [])
        stack = list(dict.fromkeys(each.name for each in self._stacks.get(listing, ())))
        held = set(listing.pinned) - {Pin.PROFESSOR}
        marks = [mark for mark, has in zip(MARKS, (listing.broken, misses, stack, held), strict=True) if has]
        named = [*stack[:_MOST_NAMED], *([f"{len(stack) - _MOST_NAMED} more"] if stack[_MOST_NAMED:] else [])]
        lines = [
            tooltip_of(listing),
            listing.wholes and f"Part of {listing.part_of}",
            stack and f"Overlaps {join_names(named)}",
            *map(_name_miss, misses[:_MOST_NAMED]),
        ]
        look = look_of(listing, self._tones) + (" stacked" if stack else "")
        face = Face(look, marks, escape("\n".join(line for line in lines if line)), _text(listing, marks))
        return self.setdefault(listing, face)


@lru_cache(maxsize=8)
def faces_of(listings: Listings, snapshot: str, placements: str, public: bool) -> Faces:
    return Faces(listings, () if public else score_placements(snapshot, placements).violations)


def _name_miss(miss: Violation) -> str:
    return when(f"Goes against {name_rule(miss.stated)}") if miss.stated else describe(miss)


def _text(listing: Listing, marks: Sequence[Mark]) -> str:
    icons = "".join(f'<i class="{look}" role="img" aria-label="{meaning}"></i>' for look, meaning in marks)
    lines = {"who": escape(listing.who or "No professor"), "marks": icons}
    lines |= {"where": escape(listing.location), "dates": listing.part_term}
    spans = (f'<span class="{name}">{line}</span>' for name, line in lines.items() if line)
    return " ".join([f"<strong>{escape(listing.name)}</strong>", *spans])


def _stacks(listings: Sequence[Listing]) -> Mapping[Listing, list[Listing]]:
    """For each class, the others of its course that it overlaps."""
    courses, found = defaultdict(list), defaultdict(list)
    for each in listings:
        if each.meetings:
            courses[each.keys[0].course].append(each)
    for members in courses.values():
        for first, second in overlapping_pairs([each.meetings for each in members if each.meetings]):
            if dates_meet(members[first].dates, members[second].dates):
                found[members[first]].append(members[second])
                found[members[second]].append(members[first])
    return found
