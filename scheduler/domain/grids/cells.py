"""Stored records as a grid's cells, in a fixed number of queries. Each text reads back as the value that it shows."""

from collections import defaultdict
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from scheduler.domain.grids.columns import CONFIRMED, Grid
from scheduler.domain.problems import Team
from scheduler.models import Course, Plan, Section, Teaching
from scheduler.templatetags.common import when
from solver import NO_ROOM, STAFF, Meetings
from solver.numbers import plain_number
from termfiles.section_values import read_busy_times, write_team
from termfiles.values import write_list

Cells = dict[str, str]  # by column
# A qualification's own end and its other end, by the column that lists them.
QUALIFIED = {"courses": ("professor", "course"), "professors": ("course", "professor")}


def read_cells(plan: Plan, grid: Grid) -> dict[int, Cells]:
    """By the record's key, in the order of their names."""
    if grid.model is Section:
        return _sections(plan)
    lists: dict[int, list[str]] = defaultdict(list)
    for own, other in (ends for name, ends in QUALIFIED.items() if name in grid.readers):
        links = Course.professors.through.objects.filter(course__plan=plan)
        for key, name in links.values_list(own, f"{other}__name"):
            lists[key].append(name)
    found = {}
    for values in grid.model.objects.filter(plan=plan).values():
        row: dict[str, object] = {**values}
        row |= {grid.noun: row["name"], CONFIRMED.name: "no" if row.get("levels_suggested") else "yes"}
        row |= dict.fromkeys(QUALIFIED, sorted(lists[values["id"]]))
        row["unavailable"] = as_typed(str(row.get("unavailable", "")))
        row["release_credits"] = row.get("release_credits") or None
        found[values["id"]] = {name: _text(row[name]) for name in grid.readers}
    return found


def _sections(plan: Plan) -> dict[int, Cells]:
    teams: dict[int, Team] = defaultdict(list)
    for key, name, share in Teaching.objects.filter(section__plan=plan).values_list(
        "section", "professor__name", "share"
    ):
        teams[key].append((name, share))
    courses = {
        key: {"course": name, "credits": _text(credits), "title": title}
        for key, name, credits, title in plan.courses.values_list("pk", "name", "credits", "title")
    }
    rooms, rows = dict(plan.rooms.values_list("pk", "name")), list(plan.sections.values())
    names = {row["id"]: f"{courses[row['course_id']]['course']}/{row['label']}" for row in rows}
    return {
        row["id"]: courses[row["course_id"]]
        | {
            "section": row["label"],
            "professor": STAFF if row["staff"] else _team(teams[row["id"]]),
            "meetings": as_typed(row["meetings"]),
            "room": NO_ROOM if row["no_room"] else rooms.get(row["room_id"] or 0, ""),
            "enrollment": _text(row["enrollment"] or None),
            "pinned": "; ".join(
                pin
                for pin, on in (
                    ("professor", row["pin_professor"]),
                    ("time", row["pin_time"]),
                    ("room", row["pin_room"]),
                )
                if on
            ),
            "dates": f"{_text(row['starts_on'])}..{_text(row['ends_on'])}"
            if row["starts_on"] or row["ends_on"]
            else "",
            "cross_listed_with": names.get(row["cross_listed_with_id"] or 0, ""),
            "part_of": names.get(row["part_of_id"] or 0, ""),
            "load": _text(row["load"]),
            "crn": row["crn"],
            "kind": row["kind"],
            "cancelled": _text(row["cancelled"]),
        }
        for row in rows
    }


def _team(team: Team) -> str:
    return write_team([name for name, _ in team], [share for _, share in team if share is not None])


def _text(value: object) -> str:
    match value:
        case None | False:
            return ""
        case True:
            return "yes"
        case Decimal():
            return plain_number(value)
        case list():
            return write_list(value)
    return str(value)


@lru_cache(maxsize=4096)
def as_typed(stored: str) -> str:
    """Stored meetings as people say them, where that reads back exactly."""
    with suppress(ValueError):
        if stored and str(read_busy_times(spoken := when(Meetings.parse(stored)))) == stored:
            return spoken
    return stored
