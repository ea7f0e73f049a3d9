"""The cells that say who teaches a section and when, and what is pinned."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from solver import Meetings, Pin, Placement, SectionKey
from solver.numbers import plain_number
from termfiles.errors import quoted
from termfiles.meetings import read_meetings
from termfiles.names import squeeze
from termfiles.values import NO, YES, read_list, read_number, write_list

_SHARE = re.compile(r"\( ?(-?[\d.,]+) ?% ?\)$| ([\d.,]+) ?%$")
_PINS = {pin.value: pin for pin in Pin} | {"instructor": Pin.PROFESSOR, "meetings": Pin.TIME, "slot": Pin.TIME}
_UNDECIDED = {"", "tba", "tbd"}


class Team(NamedTuple):
    professors: tuple[str, ...] = ()
    shares: tuple[Decimal, ...] = ()


def read_team(text: str) -> Team:
    """``A``, ``A; B`` or ``A (75%); B (25%)``."""
    professors, shares = [], []
    for member in read_list(text):
        if found := _SHARE.search(member):
            shares.append(read_number(found[1] or found[2]))
        professors.append(member[: found.start()].strip() if found else member)
    return Team(tuple(professors), tuple(shares))


def write_team(professors: Sequence[str], shares: Sequence[Decimal] = ()) -> str:
    if len(shares) != len(professors):
        return write_list(professors)
    return write_list(f"{name} ({plain_number(share)}%)" for name, share in zip(professors, shares, strict=True))


def read_section_time(text: str) -> Meetings | None:
    """TBA is a time yet to be chosen, like a blank."""
    return None if squeeze(text) in _UNDECIDED else read_meetings(text)


def read_slot_time(text: str) -> Meetings:
    if not (meetings := read_meetings(text)):
        raise ValueError(f"{quoted(text)} is not a time. Give days and hours, like MWF 10:10-11:00, or remove it.")
    return meetings


def read_slot_times(text: str) -> tuple[Meetings, ...]:
    """Slots between bars. A bar between days and their hours separates nothing."""
    text = re.sub(r"(^|[|;\n])([^\d|]+)\|(?=\s*\d)", r"\1\2", text)
    return tuple(read_slot_time(slot.strip()) for slot in text.split("|") if slot.strip())


def read_busy_times(text: str) -> Meetings:
    return read_meetings(text, whole_days=True)


def read_section_names(text: str) -> tuple[SectionKey, ...]:
    parts = (item.rpartition("/") if "/" in item else (item, "", "") for item in read_list(text))
    return tuple(SectionKey(course.strip(), label.strip()) for course, _, label in parts)


def read_section_name(text: str) -> SectionKey | None:
    if len(names := read_section_names(text)) > 1:
        raise ValueError(f"{quoted(text)} names {len(names)} sections. Name one, like CHEM 110/01.")
    return names[0] if names else None


def read_pins(text: str) -> frozenset[Pin] | bool:
    """``True`` stands for all that ``usual_pins`` gives."""
    if text.casefold() in YES | NO | {"all", "none"}:
        return text.casefold() in YES | {"all"}
    words = [word for word in re.findall(r"\w+", text.casefold()) if word != "and"]
    if not words or any(word not in _PINS for word in words):
        raise ValueError(f"{quoted(text)} is not a pin. Write yes, or any of professor; time; room.")
    return frozenset(_PINS[word] for word in words)


def usual_pins(given: Placement) -> frozenset[Pin]:
    return frozenset(Pin) if given.room else frozenset({Pin.PROFESSOR, Pin.TIME})


def write_pins(pinned: frozenset[Pin], given: Placement) -> str:
    return "yes" if pinned == usual_pins(given) else write_list(pin for pin in Pin if pin in pinned)
