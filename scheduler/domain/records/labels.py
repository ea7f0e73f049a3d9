"""Labels for new sections, which go on as their course's began."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import count, pairwise, product
from string import ascii_lowercase, ascii_uppercase
from typing import Self

from scheduler.models import Plan

USUAL_FIRST = "001"
_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)")
_LETTERED = re.compile(r"(.*?)(?<![^\W\d_])([A-Z]{1,2}|[a-z]{1,2})")  # a longer run of letters is a word, like WEB
_WIDEST_GAP = 10  # in steps. Beyond it lies a series of its own, as 801 does for online sections


class Labels:
    """The labels that each course of a term has, by the course's name. Cancelled sections keep theirs."""

    def __init__(self, used: Collection[tuple[str, str]]) -> None:
        self._used: dict[str, list[str]] = defaultdict(list)
        self._series: dict[str, Iterator[str]] = {}
        for course, label in used:
            self._used[course].append(label)

    @classmethod
    def of(cls, plan: Plan) -> Self:
        return cls(plan.sections.order_by().values_list("course__name", "label"))

    def take(self, course: str) -> str:
        if course not in self._series:
            self._series[course] = self._free(self._used.get(course, []))
        return next(self._series[course])

    def _free(self, used: list[str]) -> Iterator[str]:
        taken, series = set(map(plain_label, used)), self._after(used)
        if series is None:
            if plain_label(self._habit) not in taken:
                yield self._habit
            series = self._after([self._habit]) or iter(())
        yield from (label for label in series if plain_label(label) not in taken)

    @cached_property
    def _habit(self) -> str:
        """The label that most courses start with."""
        usable = ([each for each in used if _in_a_series(each)] for used in self._used.values())
        firsts = Counter(sorted(min(labels, key=_order) for labels in usable if labels))
        return max(firsts, key=firsts.__getitem__, default=USUAL_FIRST)

    @cached_property
    def _by_tens(self) -> bool:
        numbers = [int(found[2]) for used in self._used.values() for found in map(_NUMBERED.fullmatch, used) if found]
        return 2 * sum(number % 10 == 0 for number in numbers) > len(numbers)

    def _after(self, used: list[str]) -> Iterator[str] | None:
        """What follows the longest series among the labels. Of equals, the plainest."""
        series: dict[tuple[bool, str, str], list[str]] = defaultdict(list)
        for label in sorted(used, key=_order):
            if letters := _LETTERED.fullmatch(label):
                series[True, letters[1], ""].append(letters[2])
            if numbered := _NUMBERED.fullmatch(label):
                series[False, numbered[1], numbered[3]].append(numbered[2])

        def rank(key: tuple[bool, str, str]) -> tuple[int, bool, int]:
            """1A leads to 1B, but 01L to 02L."""
            lettered, before, after = key
            likely = after.upper() != "A" and (not lettered or series[key][0].upper() == "A")
            return len(series[key]), likely, -len(after) * (not lettered) - len(before) - 2 * lettered

        if not series:
            return None
        lettered, before, after = longest = max(series, key=rank)
        following = _letters_after(series[longest][-1]) if lettered else self._numbers_after(series[longest])
        return (f"{before}{each}{after}" for each in following)

    def _numbers_after(self, written: list[str]) -> Iterator[str]:
        widths = {int(each): len(each) for each in written}
        numbers = sorted(widths)
        steps = (100, 10) if len(numbers) > 1 else (10,) if self._by_tens and 0 < numbers[0] < 100 else ()
        step = next((each for each in steps if not any(number % each for number in numbers)), 1)
        runs = [[numbers[0]]]
        for earlier, later in pairwise(numbers):
            if later - earlier > _WIDEST_GAP * step:
                runs.append([])
            runs[-1].append(later)
        last = max(runs, key=len)[-1]
        return (f"{number:0{widths[last]}}" for number in count(last + step, step))


def plain_label(label: str) -> str:
    """The same for 001 and for the 1 that a spreadsheet makes of it."""
    return label.casefold().lstrip("0") or label[:1]


def _in_a_series(label: str) -> bool:
    return bool(_NUMBERED.fullmatch(label) or _LETTERED.fullmatch(label))


def _order(label: str) -> tuple[int, str]:
    return len(label), label


def _letters_after(last: str) -> Iterator[str]:
    alphabet = ascii_lowercase if last.islower() else ascii_uppercase
    words = ("".join(letters) for length in count(len(last)) for letters in product(alphabet, repeat=length))
    return (word for word in words if _order(word) > _order(last))
