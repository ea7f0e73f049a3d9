"""Terms by name: ``Fall 2022``, ``19/FA``, ``2027SP``."""

from __future__ import annotations

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from termfiles.names import squeeze

_SEASONS = {
    "Winter": (1, "winter|win|wi|wn|interim|in|january|jterm|ja"),
    "Spring": (2, "spring|spr|sp"),
    "Summer": (6, "summer|sum|su|sm"),
    "Fall": (9, "fall|autumn|fal|fa|fl|au"),
}
_FILLER = {"term", "semester", "quarter", "of"}
_IN_TITLE = re.compile(
    r"(?<![a-z])(winter|spring|summer|fall|autumn)[ _-]*(?:(?:semester|term|quarter)[ _,-]*)?(20\d\d|'?\d\d)(?!\d)"
    r"|(?<!\d)(20\d\d)[ _-]*(winter|spring|summer|fall|autumn)(?![a-z])",
    re.IGNORECASE,
)


class Season(NamedTuple):
    year: int  # 0 if none is given
    month: int
    rest: str  # what tells Summer I from Summer II


@lru_cache(maxsize=1024)
def read_season(name: str) -> Season | None:
    words = [word for word in re.findall(r"[a-z]+|\d+", name[:100].casefold()) if word not in _FILLER]
    for month, spellings in _SEASONS.values():
        if season := next((word for word in words if re.fullmatch(spellings, word)), None):
            years = [word for word in words if re.fullmatch(r"(?:20)?\d\d", word)]
            if not years:
                return Season(0, month, "".join(word for word in words if word != season))
            year = years[0] if month > 6 else years[-1]  # of an academic year, 2026-27
            rest = "".join(word for word in words if word != season and word not in years)
            return Season(2000 + int(year[-2:]), month, rest)
    return None


def term_key(name: str) -> Season | str:
    """Equal for two spellings of one term."""
    return read_season(name) or squeeze(name)


def term_in_title(text: str) -> str:
    """The term that a title or a file's name mentions, or nothing."""
    if not (found := _IN_TITLE.search(text)):
        return ""
    return f"{(found[1] or found[4]).title()} 20{(found[2] or found[3])[-2:]}"


def term_starting(first: date) -> str:
    return f"{'Spring' if first.month < 5 else 'Summer' if first.month < 8 else 'Fall'} {first.year}"
