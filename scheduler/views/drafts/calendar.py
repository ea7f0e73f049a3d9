"""The editor's calendar: one professor's, room's or course's classes, and the picked class's other times."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from scheduler.views.drafts.focus import Focus
from scheduler.views.drafts.offers import Offer
from scheduler.views.schedules.lanes import share_lanes
from scheduler.views.schedules.scale import Scale, hour_label
from solver import Meetings, Pin
from solver.classes import Class
from solver.rules.per_professor import load_of
from solver.times import DAY_NAMES, Meeting
from solver.whatif import Alternative

TARGET_MINUTES = 30  # the height of a target
TARGETS_IN_A_ROW = 2


def draw_calendar(focus: Focus, alternatives: list[Alternative]) -> dict[str, Any]:
    blocks = [_block(focus, klass) for klass in dict.fromkeys(filter(None, [*focus.in_week, focus.picked]))]
    classes = [(meeting, block) for block in blocks for meeting in block["placement"].meetings or ()]
    targets = list(_hang(_targets(focus, alternatives)))
    scale = Scale.covering([*_all_times(focus), *(block["placement"].meetings for block in blocks)])
    closed = [(meeting, name) for name, meetings in _closed_times(focus) for meeting in scale.clip(meetings)]
    week = {
        "scale": scale,
        "hours": [(hour, hour_label(hour)) for hour in scale.hours],
        "days": [_day(day, classes, targets, closed) for day in scale.days],
        "untimed": [block for block in blocks if not block["placement"].meetings],
        **_heading(focus),
    }
    return {"week": week, "has_targets": bool(targets)}


def _all_times(focus: Focus) -> Iterator[Meetings | None]:
    """The frame covers every slot, so that it stays still from one pick to the next."""
    yield from (slot.meetings for slot in focus.term.problem.slots)
    yield from (time for klass in focus.term.own_classes for time in klass.course.time_slots)
    yield focus.picked.fixed.meetings if focus.picked else None


def _heading(focus: Focus) -> dict[str, Any]:
    problem, (kind, name) = focus.term.problem, focus.week
    courses = [name] if kind == "course" else [focus.picked.course.name] if focus.picked else []
    choices = {"course": courses, "professor": sorted(problem.professor), "room": sorted(problem.room)}
    professor = problem.professor[name] if kind == "professor" else None
    load = load_of(name, focus.board.timetable.by_professor.get(name, ())) if professor else None
    return {"kind": kind, "name": name, "choices": choices, "professor": professor, "load": load}


def _block(focus: Focus, klass: Class) -> dict[str, Any]:
    return {
        "klass": klass,
        "placement": klass.fixed if klass.outside else focus.board.placement(klass),
        "marks": focus.marks(klass),
        "picked": klass is focus.picked,
        "link": focus.link(section=klass.keys[0], week=":".join(focus.week)),
    }


def _targets(focus: Focus, alternatives: list[Alternative]) -> Iterator[Offer]:
    """Each other time; and where moving there alone breaks a rule, the best move with others that doesn't."""
    times = [each for each in alternatives if each.part == Pin.TIME]
    barred = {each.placement.meetings for each in times if not each.moves_others and each.effect.broken}
    for each in times:
        assert focus.picked
        if each.moves_others and (each.effect.broken or each.placement.meetings not in barred):
            continue
        if each.moves_others:
            barred.remove(each.placement.meetings)
        yield Offer(each, focus.picked, focus.board)


def _hang(offers: Iterable[Offer]) -> Iterator[tuple[Meeting, Offer]]:
    """A target at the start of each meeting. Those that start together go in rows, to keep the day narrow."""
    together: Counter[tuple[int, int]] = Counter()
    for offer in offers:
        for day, start, _ in offer.alternative.placement.meetings or ():
            top = start + together[day, start] // TARGETS_IN_A_ROW * TARGET_MINUTES
            together[day, start] += 1
            yield Meeting(day, top, top + TARGET_MINUTES), offer


def _closed_times(focus: Focus) -> Iterator[tuple[str, Meetings]]:
    problem, (kind, name) = focus.term.problem, focus.week
    yield from ((each.name, each.meetings) for each in problem.blocked_times)
    if kind == "professor":
        yield "Unavailable", problem.professor[name].unavailable


def _day(day: int, *groups: list[tuple[Meeting, Any]]) -> dict[str, Any]:
    classes, targets, closed = (list(share_lanes(day, group)) for group in groups)
    return {
        "number": day,
        "name": DAY_NAMES[day],
        "classes": classes,
        "targets": targets,
        "closed": closed,
        "lanes": max((each.lanes for each in classes), default=1),
        "target_lanes": max((each.lanes for each in targets), default=0),
    }
