"""The scorecard of a run's result, of a summary and of a comparison."""

from collections.abc import Sequence
from typing import NamedTuple

from django.urls import reverse

from scheduler.domain.review.scorecard import (
    Against,
    Column,
    Scorecard,
    Side,
    baselines_of,
    choose_baseline,
    scorecard_of,
)
from scheduler.models import Schedule
from scheduler.templatetags.common import when
from scheduler.views.schedules.measures import GROUPS, MOVED, PRIME_TIME, STAFF, Measure, Reading
from solver.rules.sentences import hours_in_words
from solver.rules.wording import describe

FEW_UNPLACED = 0.1  # of its classes. A timetable that lacks more is shown, but nothing is called better or worse
_TITLES = {Against.START: "The start", Against.LAST_TERM: "Last term"}


class Cell(NamedTuple):
    reading: Reading | None
    address: str
    change: str  # better, worse, higher, lower, same, or blank


class Row(NamedTuple):
    title: str
    hint: str
    cells: list[Cell]
    unknown: str = ""
    remedy: tuple[str, str] | None = None


class Table(NamedTuple):
    """For schedules/parts/scorecard.html."""

    heads: list[tuple[str, Column]]
    groups: list[tuple[str, list[Row]]]
    has_before: bool
    switch: list[tuple[Against, str, bool]]  # the baselines on offer, and whether each is in use

    @property
    def faults(self) -> list[tuple[str, str, int]]:
        """For each timetable that is whole but not valid: its title, one thing that it breaks, and how many more."""
        broken = ((title, each.figures.broken) for title, each in self.heads if not each.figures.unplaced)
        return [(title, describe(found[0]), len(found) - 1) for title, found in broken if found]


def scorecard_against(titled: Sequence[tuple[str, Schedule]], wanted: str | None) -> Table:
    """Against the first schedule's start or last term, as the reader has chosen."""
    baselines = baselines_of(titled[0][1])
    if not (against := choose_baseline(baselines, wanted)):
        return scorecard_table(titled, None)
    before = baselines[against]
    table = scorecard_table(titled, before, before.schedule.plan.term.name if before.schedule else _TITLES[against])
    return table._replace(switch=[(each, _TITLES[each], each == against) for each in baselines])


def scorecard_table(titled: Sequence[tuple[str, Schedule]], before: Side | None, before_title: str = "") -> Table:
    card = scorecard_of([schedule for _, schedule in titled], before)
    heads = [(before_title, card.before)] if card.before else []
    heads += zip((title for title, _ in titled), card.columns, strict=True)
    columns = [column for _, column in heads]
    groups = [(title, [row for each in group if (row := _row(card, columns, each))]) for title, group in GROUPS.items()]
    return Table(heads, groups, bool(before), [])


def _row(card: Scorecard, columns: Sequence[Column], measure: Measure) -> Row | None:
    readings = [measure.read(each) for each in columns]
    if measure is STAFF and not any(each.figures.left_to_staff for each in columns):
        return None
    if not any(readings):
        return Row(measure.title, "", [], measure.unknown, measure.remedy) if measure.unknown else None
    whole = card.before and card.before.figures.unplaced <= card.before.figures.classes * FEW_UNPLACED
    old = readings[0] if whole else None
    cells = [
        Cell(new, _address(card, column, measure, new), "" if column is card.before else _change(measure, old, new))
        for column, new in zip(columns, readings, strict=True)
    ]
    hint = (
        when(measure.hint.format(hours=hours_in_words(card.prime_time.hours)))
        if measure is PRIME_TIME
        else measure.hint
    )
    return Row(measure.title, hint, cells)


def _change(measure: Measure, old: Reading | None, new: Reading | None) -> str:
    if not old or not new or old.value is None or new.value is None:
        return ""
    if new.value == old.value:
        return "same"
    if not measure.good:
        return "higher" if new.value > old.value else "lower"
    return "better" if (new.value - old.value) * measure.good > 0 else "worse"


def _address(card: Scorecard, column: Column, measure: Measure, reading: Reading | None) -> str:
    if not (column.schedule and reading):
        return ""
    route, tail = measure.detail
    if measure is MOVED:
        tail = tail.format(origin=card.before.schedule.pk if card.before and card.before.schedule else "start")
    return reverse(route, args=[column.schedule.pk]) + tail
