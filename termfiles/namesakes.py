"""Names that may be one person's, written two ways."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from termfiles.registrar.cells.aliases import is_nickname
from termfiles.registrar.cells.languages import unaccented
from termfiles.registrar.cells.people import read_people

_SHORTEST_WITH_A_SLIP = 5  # letters. Shorter names that differ by one, like Li and Lu, are just different


class Namesakes:
    """``Smith, J``, ``Smith``, ``Dr. John Smith`` and ``Jhon Smith`` are all like ``John Smith``."""

    def __init__(self, names: Iterable[str]) -> None:
        self._by_clue: dict[str, dict[str, list[str]]] = defaultdict(dict)
        for name in names:
            self.add(name)

    def add(self, name: str) -> None:
        words = _words(name)
        for clue in _clues(words):
            self._by_clue[clue][name] = words

    def like(self, name: str) -> list[str]:
        words = _words(name)
        near = {other: theirs for clue in _clues(words) for other, theirs in self._by_clue.get(clue, {}).items()}
        return sorted(other for other, theirs in near.items() if _alike(words, theirs) and not _told_apart(name, other))


def _words(name: str) -> list[str]:
    """With the family name last."""
    people = read_people(name).people
    plain = people[0].name if len(people) == 1 else " ".join(reversed(name.split(",")))
    words = re.findall(r"[^\W_]+", unaccented(plain[:200]).replace("'", ""))
    if len(words) > 1 and len(words[-1]) == 1 and words[-1].isalpha() and len(words[0]) > 1:  # Smith J
        return [*words[1:], words[0]]
    return words


def _told_apart(one: str, other: str) -> bool:
    """As ``Lee (MATH)`` and ``Lee (ART)`` are."""
    marks = [re.findall(r"\(.*?\)", name[:200].casefold()) for name in (one, other)]
    return all(marks) and marks[0] != marks[1]


def _clues(words: list[str]) -> set[str]:
    """Names that are alike share one of these. Those with different figures, like Adjunct 1 and 2, share none."""
    whole = "".join(words)
    figures = re.sub(r"\D", "", whole)
    return {f"{figures} {clue}" for clue in (*words[-1:], "".join(sorted(words)), *_slips(whole))}


def _slips(text: str) -> set[str]:
    return {text, *(text[:at] + text[at + 1 :] for at in range(len(text)) if len(text) >= _SHORTEST_WITH_A_SLIP)}


def _alike(one: list[str], other: list[str]) -> bool:
    if not one or not other:
        return False
    if sorted(one) == sorted(other) or "".join(one) == "".join(other):
        return True
    if one[-1] == other[-1]:
        if min(len(one), len(other)) == 1 or one[0].startswith(other[0]) or other[0].startswith(one[0]):
            return True
        if is_nickname(" ".join(one), " ".join(other)):
            return True
    return one[0][0] == other[0][0] and not _slips("".join(one)).isdisjoint(_slips("".join(other)))
