"""The chief thing that a move does, in the few words that fit beside a slot."""

from __future__ import annotations

from solver.classes import Class
from solver.rules.catalog import RULES, Violation
from solver.rules.kinds import KINDS
from solver.whatif.effects import Effect

_HARMS = {
    "H1": "clashes with {other}",
    "H2": "{professor} is teaching",
    "H3": "{professor}'s load",
    "S1": "{professor}'s load",
    "S2": "course's last choice",
    "S3": "{professor}'s last choice",
    "S4": "course's 2nd choice",
    "S5": "{professor}'s 2nd choice",
    "S6": "three in a row",
    "S7": "a long day",
    "unavailable": "{who} is unavailable",
    "unavailable_time": "{professor} is unavailable",
    "blocked_time": "{detail}",
    "parts_overlap": "clashes with {other}",
    "room_clash": "room is taken",
    "too_many_at_once": "too many at once",
    "only_rooms": "not its kind of room",
    "avoid_rooms": "room is ruled out",
    "min_fill": "room is too large",
    "no_overlap": "clashes with {other}",
    "taken_together": "clashes with {other}",
    "spread_sections": "overlaps {other}",
}


def name_gist(klass: Class, effect: Effect) -> str:
    """What it breaks, or else mends, or else the most that it costs or saves. Blank if it does none of these."""
    if effect.broken:
        return _harm(klass, effect.broken[0])
    if effect.mended:
        return "eases a rule" if all(each in effect.eased for each in effect.mended) else "mends a rule"
    if effect.cost > 0:
        worst = max(effect.added, key=lambda each: each.points)
        return _harm(klass, worst) + (" and more" if 2 * worst.points <= effect.cost else "")
    if effect.cost < 0:
        gain = max(effect.removed, key=lambda each: each.points)
        return f"better for {gain.professor}" if gain.professor else "meets a wish" if gain.stated else "a better time"
    return ""


def _harm(klass: Class, violation: Violation) -> str:
    other = next((str(key) for key in violation.sections if key not in klass.keys), "another class")
    if phrase := _HARMS.get(violation.rule):
        professor = violation.professor
        return phrase.format(other=other, professor=professor, who=professor or "course", detail=violation.detail)
    if not violation.stated:
        return RULES[violation.rule].title.lower()
    if violation.professor:
        return f"against {violation.professor}'s {'rule' if violation.hard else 'wish'}"
    return f"against “{violation.stated.note or KINDS[violation.rule].title}”"
