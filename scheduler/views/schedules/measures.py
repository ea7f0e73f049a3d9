"""The rows of a scorecard, in a chair's words."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from django.template.defaultfilters import pluralize

from scheduler.domain.review.figures import Tally
from scheduler.domain.review.scorecard import Column
from scheduler.views.schedules.charts import rounded_share


class Reading(NamedTuple):
    """``value`` is what is compared."""

    text: str
    note: str = ""
    value: Fraction | int | None = None


class Measure(NamedTuple):
    """``good`` is the sign of a change for the better, or 0 where neither way is. ``detail`` is a route and a tail."""

    title: str
    hint: str
    read: Callable[[Column], Reading | None]
    detail: tuple[str, str]
    good: int = -1
    unknown: str = ""  # shown where no column has a reading; without it, the row is left out
    remedy: tuple[str, str] | None = None  # the words and the route of a link to where the unknown is told


def _count(number: int | None) -> Reading | None:
    return None if number is None else Reading(f"{number:,}", value=number)


def _tally(tally: Tally) -> Reading | None:
    return Reading(f"{tally.part:,} of {tally.total:,}", value=Fraction(*tally)) if tally.total else None


def _share(tally: Tally) -> Reading | None:
    counted = _tally(tally)
    return counted and Reading(f"{rounded_share(*tally)}%", counted.text, counted.value)


def _worst_off(column: Column) -> Reading:
    if not (worst := column.figures.worst_off):
        return Reading("Nobody", value=0)
    others = f" and {worst.tied} other{pluralize(worst.tied)}" if worst.tied else ""
    missed = f"misses {worst.wishes.missed} of {worst.wishes.total} wish{pluralize(worst.wishes.total, 'es')}, "
    note = f"{missed if worst.wishes.missed and not others else ''}{worst.points:,} point{pluralize(worst.points)} lost"
    return Reading(worst.professor + others, note + (" each" if others else ""), worst.points)


def _moves(column: Column) -> Reading | None:
    if not (moves := column.moves):
        return None
    more = ((len(moves.rehoused), "in another room"), (len(moves.added), "newly placed"))
    note = ", ".join(f"{count:,} {words}" for count, words in more if count)
    return Reading(f"{len(moves.moved):,} of {column.figures.classes:,}", note)


_PEOPLE, _SUMMARY = "schedule_people", "schedule_summary"
PRIME_TIME = Measure(
    "In prime time", "Classes that start {hours}", lambda c: _share(c.in_prime_time), (_SUMMARY, "#when"), good=0
)
MOVED = Measure("Classes moved", "To another professor or time", _moves, ("schedule_compare", "?with={origin}"))
STAFF = Measure("Left to Staff", "", lambda c: _count(c.figures.left_to_staff), ("schedule", "?week=professor:Staff"))
GROUPS: Mapping[str, list[Measure]] = {
    "Professors": [
        Measure(
            "Wishes met",
            "",
            lambda c: _tally(c.figures.wishes),
            (_PEOPLE, "?sort=wishes"),
            good=1,
            unknown="No professor has a wish that these classes bear on.",
            remedy=("Ask for wishes", "preference_links"),
        ),
        Measure("First wishes met", "", lambda c: _tally(c.figures.first_wishes), (_PEOPLE, "?sort=first"), good=1),
        Measure("Came off worst", "", _worst_off, (_PEOPLE, "?sort=penalty")),
        Measure(
            "Teach on five days", "", lambda c: _count(c.figures.shape.five_day_professors), (_PEOPLE, "?sort=days")
        ),
        Measure(
            "Teaching days",
            "Everyone’s, summed",
            lambda c: _count(c.figures.shape.teaching_days),
            (_PEOPLE, "?sort=days"),
        ),
    ],
    "Students": [
        Measure(
            "Student clashes",
            "Pairs that the same students need",
            lambda c: _count(c.figures.student_clashes),
            (_SUMMARY, "?rule=clashes"),
            unknown="The term doesn’t say which courses students take together.",
            remedy=("Say so in a rule", "rules"),
        ),
        Measure(
            "Stacked sections",
            "Pairs of one course that overlap",
            lambda c: _count(c.figures.shape.stacked_pairs),
            ("schedule", "?view=course"),
        ),
        Measure(
            "At their course’s best time", "", lambda c: _tally(c.figures.course_times), (_SUMMARY, "#times"), good=1
        ),
    ],
    "The week": [
        Measure("Most classes at once", "", lambda c: _count(c.figures.shape.peak), (_SUMMARY, "#when")),
        PRIME_TIME,
        STAFF,
        MOVED,
    ],
}
