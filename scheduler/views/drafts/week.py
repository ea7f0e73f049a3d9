"""The editor's week: one professor's, room's or course's classes, and beside them the picked class's other times."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from scheduler.views.drafts.offers import Offer
from scheduler.views.drafts.scene import Scene
from solver import Meetings, Pin
from solver.classes import Class
from solver.rules.per_professor import load_of
from solver.times import DAY_NAMES
from solver.whatif import Alternative

TARGET_MINUTES = 30  # the height of a target
WORKING_DAY = (9 * 60, 17 * 60)


@dataclass
class Box:
    """Something drawn on one day. Boxes that overlap share its width as lanes."""

    day: int
    start: int
    end: int
    item: Any
    lane: int = 0
    lanes: int = 1


def draw_week(scene: Scene, alternatives: list[Alternative]) -> dict[str, Any]:
    classes = dict.fromkeys([*scene.in_week, *([scene.picked] if scene.picked else [])])
    blocks = [_block(scene, klass) for klass in classes]
    boxes = [Box(*meeting, block) for block in blocks for meeting in block["placement"].meetings or ()]
    targets = [
        Box(day, start, start + TARGET_MINUTES, offer)
        for offer in _targets(scene, alternatives)
        for day, start, _ in offer.alternative.placement.meetings or ()
    ]
    slots = {time for klass in scene.term.own_classes for time in klass.course.time_slots}
    slots.update(slot.meetings for slot in scene.term.problem.slots)  # so that the frame stays still from pick to pick
    spans = [*(meeting for each in slots for meeting in each), *((b.day, b.start, b.end) for b in (*boxes, *targets))]
    first = min([WORKING_DAY[0], *(start for _, start, _ in spans)]) // 60 * 60
    last = -(-max([WORKING_DAY[1], *(end for _, _, end in spans)]) // 60) * 60
    closed = [
        Box(day, max(start, first), min(end, last), name)
        for name, meetings in _closed_times(scene)
        for day, start, end in meetings
        if start < last and end > first
    ]
    days = sorted({*range(5), *(day for day, _, _ in spans)})
    return {
        "first": first,
        "last": last,
        "hours": range(first, last, 60),
        "days": [_day(day, boxes, targets, closed) for day in days],
        "untimed": [block for block in blocks if not block["placement"].meetings],
        "has_targets": bool(targets),
        **_heading(scene),
    }


def _heading(scene: Scene) -> dict[str, Any]:
    problem, (kind, name) = scene.term.problem, scene.week
    courses = [name] if kind == "course" else [scene.picked.course.name] if scene.picked else []
    choices = {"course": courses, "professor": sorted(problem.professor), "room": sorted(problem.room)}
    professor = problem.professor[name] if kind == "professor" else None
    load = load_of(name, scene.board.timetable.by_professor.get(name, ())) if professor else None
    return {"kind": kind, "name": name, "choices": choices, "professor": professor, "load": load}


def _block(scene: Scene, klass: Class) -> dict[str, Any]:
    return {
        "klass": klass,
        "placement": klass.fixed if klass.outside else scene.board.placement(klass),
        "marks": scene.marks(klass),
        "picked": klass is scene.picked,
        "movable": Pin.TIME not in scene.held(klass),
        "link": scene.link(section=klass.keys[0], week=":".join(scene.week)),
    }


def _targets(scene: Scene, alternatives: list[Alternative]) -> Iterator[Offer]:
    """Each other time; and where moving there alone breaks a rule, the best swap that doesn't."""
    times = [each for each in alternatives if each.part == Pin.TIME]
    barred = {each.placement.meetings for each in times if not each.partner and each.effect.broken}
    for each in times:
        assert scene.picked
        if each.partner and (each.effect.broken or each.placement.meetings not in barred):
            continue
        if each.partner:
            barred.remove(each.placement.meetings)
        yield Offer(each, scene.board.placement(scene.picked))


def _closed_times(scene: Scene) -> Iterator[tuple[str, Meetings]]:
    problem, (kind, name) = scene.term.problem, scene.week
    yield from ((each.name, each.meetings) for each in problem.blocked_times)
    if kind == "professor":
        yield "Unavailable", problem.professor[name].unavailable


def _day(day: int, *groups: list[Box]) -> dict[str, Any]:
    boxes, targets, closed = ([box for box in group if box.day == day] for group in groups)
    boxes, targets = _share_lanes(boxes), _share_lanes(targets)
    widths = {
        "lanes": max((b.lanes for b in boxes), default=1),
        "target_lanes": max((b.lanes for b in targets), default=0),
    }
    return {"number": day, "name": DAY_NAMES[day], "boxes": boxes, "targets": targets, "closed": closed, **widths}


def _share_lanes(boxes: Iterable[Box]) -> list[Box]:
    ordered = sorted(boxes, key=lambda box: box.start)
    cluster: list[Box] = []
    ends: list[int] = []
    for box in ordered:
        if all(end <= box.start for end in ends):
            cluster, ends = [], []
        box.lane = next((lane for lane, end in enumerate(ends) if end <= box.start), len(ends))
        ends[box.lane : box.lane + 1] = [box.end]
        cluster.append(box)
        for each in cluster:
            each.lanes = len(ends)
    return ordered
