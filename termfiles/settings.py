"""The settings table."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from solver import Settings
from solver.numbers import plain_number
from solver.rules.catalog import RULES
from solver.times import clock
from termfiles.entries import Entry
from termfiles.errors import quoted
from termfiles.meetings import read_time
from termfiles.names import nearest, squeeze
from termfiles.report import Report
from termfiles.values import read_count, read_number, read_yes_or_no


class Setting(NamedTuple):
    read: Callable[[str], Any]
    write: Callable[[Any], str]
    spellings: str  # a pattern for the name, squeezed
    guide: str


def _read_cap(text: str) -> int | None:
    return None if squeeze(text) in ("", "none", "nolimit", "unlimited") else read_count(text)


_STARTS = "(?:starts?|begins?|from|boundary)?(?:at|time)?"
FIELDS = {
    "tolerance": Setting(read_number, plain_number, "(?:load|credit)?tolerance", "Credits a load may be off target."),
    "afternoon_starts": Setting(
        read_time, clock, f"afternoon{_STARTS}|morning(?:ends?|before|until)|noon", "When the afternoon starts."
    ),
    "evening_starts": Setting(
        read_time, clock, f"evening{_STARTS}|afternoon(?:ends?|before|until)", "When the evening starts."
    ),
    "allow_staff": Setting(
        read_yes_or_no,
        lambda allowed: "yes" if allowed else "no",
        "allow(?:ed)?(?:staff|unstaffed)|(?:staff|unstaffed)(?:is)?allowed",
        "yes lets a section be left to Staff.",
    ),
    "max_at_once": Setting(
        _read_cap,
        lambda cap: "" if cap is None else str(cap),
        "(?:max|maximum|cap|capon)?(?:sections)?(?:atonce|concurrent|simultaneous)(?:sections)?(?:cap)?|(?:sections?)?cap",
        "The most sections that may meet at once.",
    ),
}
WEIGHTED_RULES = [key for key, rule in RULES.items() if rule.adjustable]
_RULE_SPELLINGS = {squeeze(key): key for key in RULES} | {
    "avoided": "avoided_course",
    "avoids": "avoided_course",
    "prefers": "no_preferred_course",
    "staffsection": "staff",
}


def rule_named(text: str) -> str | None:
    """``S1``, ``weight_S1``, ``weight.s1`` or ``S1 weight``."""
    return _RULE_SPELLINGS.get(
        re.sub(r"^(?:weight(?:s(?=[hs]\d)|of|for)?|w(?=[hs]\d))|(?:weight|cost)$", "", squeeze(text))
    )


def read_settings(entries: Iterable[Entry], report: Report) -> tuple[Settings, dict[str, Entry]]:
    """The settings, and the row that gave each."""
    values: dict[str, Any] = {}
    rows: dict[str, Entry] = {}
    for entry in (entry for entry in entries if not entry.flawed):
        typed, text = entry.values["setting"], entry.values.get("value", "")
        if not (name := _setting_named(typed, text)):
            close = nearest(typed, [*FIELDS, *WEIGHTED_RULES, *(f"weight_{key}" for key in WEIGHTED_RULES)])
            mend = f"The nearest name is {close}. Correct it, or remove the row."
            entry.fail("setting", f"{quoted(typed)} is not a setting. {mend}", report)
        elif name in rows:
            entry.fail("setting", f"{name} is already set in row {rows[name].number}. Keep one.", report)
        elif text:
            rows[name] = entry
            try:
                values[name] = (FIELDS[name].read if name in FIELDS else read_count)(text)
            except ValueError as error:
                entry.fail("value", f"for {typed}, {error}", report)
    weights = {name: values.pop(name) for name in list(values) if name in RULES}
    return Settings(weights, **values), rows


def _setting_named(typed: str, value: str) -> str | None:
    if squeeze(typed) == "staff" and value.isalpha():  # "staff, yes" allows it, and "staff, 50" is its weight
        return "allow_staff"
    fields = (name for name, setting in FIELDS.items() if re.fullmatch(setting.spellings, squeeze(typed)))
    return next(fields, None) or rule_named(typed)


def settings_rows(settings: Settings) -> Iterator[dict[str, object]]:
    """A row for each setting that is not the default, and for each weight that was given."""
    for name, setting in FIELDS.items():
        if getattr(settings, name) != getattr(Settings(), name):
            yield {"setting": name, "value": setting.write(getattr(settings, name))}
    for key, weight in settings.weights.items():
        yield {"setting": f"weight_{key}", "value": weight}
