"""Rules on a professor's week, or on the week of students who take some classes.

The search compiles each tally here as it stands: see ``Measure`` for what one may use.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from solver.problem import EVERYONE, Pin, Rule
from solver.rules.catalog import Source
from solver.rules.kinds.kind import RuleKind, Takes, Topic, Value
from solver.rules.primitives import Measure, WeekCost
from solver.rules.primitives.weeks import Form, Sittings
from solver.rules.selection import Selector
from solver.times import BACK_TO_BACK_MINUTES


@dataclass(frozen=True, kw_only=True)
class WeekKind(RuleKind):
    topic = Topic.WEEK
    professors: Takes = Takes.MAY
    value: Value = Value.MINUTES
    measure: Measure

    @property
    def is_about_rooms(self) -> bool:
        return Pin.ROOM in self.measure.parts

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterator[WeekCost]:
        if rule.professors:
            classes = select.indexes(rule.classes)
            names = select.term.problem.professor if EVERYONE in rule.professors else dict.fromkeys(rule.professors)
        else:
            classes, names = frozenset(klass.index for klass in select.classes(rule.classes)), {"": None}
        for name in names:
            named = not name or name in rule.professors
            yield WeekCost(source, self.measure, rule.number or 0, name, classes, select.dates, rule.when, named)


def days_over(week: Sittings, limit: int) -> int:
    days = 0
    for i in range(len(week)):
        days += i == 0 or week[i].day != week[i - 1].day
    return max(days - limit, 0)


def days_short(week: Sittings, limit: int) -> int:
    days = 0
    for i in range(len(week)):
        days += i == 0 or week[i].day != week[i - 1].day
    return max(limit - days, 0) if days else 0


def classes_over(day: Sittings, limit: int) -> int:
    classes = 0
    for i in range(len(day)):
        classes += not day[i].repeat
    return max(classes - limit, 0)


def long_gaps(day: Sittings, limit: int) -> int:
    count = 0
    for i in range(1, len(day)):
        count += day[i].gap > limit
    return count


def short_gaps(day: Sittings, limit: int) -> int:
    count = 0
    for i in range(1, len(day)):
        count += 0 <= day[i].gap < limit
    return count


def long_runs(day: Sittings, limit: int) -> int:
    count = first = end = 0
    for i in range(len(day)):
        end = max(end, day[i].end)
        if i + 1 == len(day) or day[i + 1].gap > BACK_TO_BACK_MINUTES:
            count += i > first and end - day[first].start > limit
            first = i + 1
    return count


def more_short_runs(day: Sittings, limit: int) -> int:
    count = first = end = 0
    for i in range(len(day)):
        end = max(end, day[i].end)
        if i + 1 == len(day) or day[i + 1].gap > BACK_TO_BACK_MINUTES:
            count += end - day[first].start < limit
            first = i + 1
    return max(count - 1, 0)


def long_day(day: Sittings, limit: int) -> int:
    for i in range(len(day)):
        if day[i].end - day[0].start > limit:
            return 1
    return 0


def short_nights(week: Sittings, limit: int) -> int:
    count = 0
    for i in range(1, len(week)):
        count += week[i].day == week[i - 1].day + 1 and week[i].gap < limit
    return count


def no_break(span: Sittings, limit: int) -> int:
    for i in range(len(span)):
        if span[i].gap >= limit:
            return 0
    return 1


def variety_over(classes: Sittings, limit: int) -> int:
    """Of courses or of rooms, whichever the measure sees."""
    count = 0
    for i in range(len(classes)):
        count += i == 0 or classes[i].course != classes[i - 1].course or classes[i].room != classes[i - 1].room
    return max(count - limit, 0)


def room_changes(day: Sittings, limit: int) -> int:
    count = 0
    for i in range(len(day)):
        for j in range(i):
            count += 0 <= day[i].start - day[j].end <= BACK_TO_BACK_MINUTES and day[i].room != day[j].room
    return count


KINDS = (
    WeekKind(
        "max_days",
        "Teach on only so many days",
        "{who} {teach} on at most {value}",
        value=Value.NUMBER,
        unit=("day", "days"),
        measure=Measure(days_over, form=Form.DAYS),
    ),
    WeekKind(
        "min_days",
        "Spread classes over enough days",
        "{who} {teach} on at least {value}",
        value=Value.NUMBER,
        unit=("day", "days"),
        measure=Measure(days_short, grows=False, shortfall=True, form=Form.DAYS),
    ),
    WeekKind(
        "max_per_day",
        "Limit the classes in one day",
        "{who} [has|have] at most {value} a day",
        value=Value.NUMBER,
        measure=Measure(classes_over, daily=True, form=Form.CLASSES),
    ),
    WeekKind(
        "max_gap",
        "Avoid long gaps between classes",
        "{who} [has|have] no gap longer than {value}",
        measure=Measure(long_gaps, daily=True, grows=False),
    ),
    WeekKind(
        "min_gap",
        "Leave a break between classes",
        "{who} [has|have] at least {value} between classes",
        measure=Measure(short_gaps, daily=True, grows=False),
    ),
    WeekKind(
        "max_run",
        "Limit how long classes run back to back",
        "{who} {teach} back to back for at most {value}",
        measure=Measure(long_runs, daily=True, grows=False),
    ),
    WeekKind(
        "min_run",
        "Cluster classes, so that a day is not in scraps",
        "{who} {teach} in blocks of at least {value}, with at most one shorter block a day",
        measure=Measure(more_short_runs, daily=True, grows=False),
    ),
    WeekKind(
        "max_span",
        "Limit the length of a day",
        "{who} [has|have] at most {value} from a day's first class to the end of its last",
        measure=Measure(long_day, daily=True),
    ),
    WeekKind(
        "min_rest",
        "Leave enough rest overnight",
        "{who} [has|have] at least {value} between one day's last class and the next day's first",
        measure=Measure(short_nights, form=Form.NIGHTS),
    ),
    WeekKind(
        "keep_free",
        "Keep a break within certain hours, such as lunch",
        "{who} [has|have] {value} free during {when}",
        when=Takes.MUST,
        measure=Measure(no_break, daily=True),
    ),
    WeekKind(
        "max_courses",
        "Limit the different courses to prepare",
        "{who} [has|have] at most {value}",
        value=Value.NUMBER,
        unit=("course to prepare", "different courses to prepare"),
        measure=Measure(variety_over, frozenset(), form=Form.VARIETY),
    ),
    WeekKind(
        "max_rooms",
        "Limit the different rooms used",
        "{who} {teach} in at most {value}",
        value=Value.NUMBER,
        unit=("room", "different rooms"),
        measure=Measure(variety_over, frozenset({Pin.ROOM}), form=Form.VARIETY),
    ),
    WeekKind(
        "stay_in_room",
        "Stay in one room for back-to-back classes",
        "{who} [stays|stay] in one room for back-to-back classes",
        value=Value.NONE,
        measure=Measure(room_changes, frozenset({Pin.TIME, Pin.ROOM}), daily=True, form=Form.PAIRS),
    ),
)
