"""What the editor's address asks to see: a section, a layout, a week, and a search."""

from functools import cached_property
from urllib.parse import urlencode

from django.http import QueryDict

from scheduler.domain.drafts import board_of
from scheduler.domain.drafts.reading import basis_of
from scheduler.domain.review.listings import catalogue_order
from scheduler.domain.schedules import score_placements
from scheduler.models import Schedule
from scheduler.templatetags.common import when
from solver import UNTIMED, Pin
from solver.classes import Class
from solver.numbers import join_names
from solver.whatif.pins import fixed_parts, pins_of
from solver.whatif.why import is_miss

BROKEN, MISSED, PINNED = "broken", "missed", "pinned"
FILTERS = {"": "All sections", BROKEN: "Breaking a rule", MISSED: "Missing a preference", PINNED: "Pinned"}
ASKED = ("section", "part", "all", "week", "q", "only", "page", "view", "at", "rooms")
BY_SLOT, BY_ROOM, CALENDAR = "week", "room", "calendar"
LAYOUTS = {BY_SLOT: "By slot", BY_ROOM: "By room", CALENDAR: "Calendar"}


class Focus:
    def __init__(self, schedule: Schedule, query: QueryDict) -> None:
        self.board = board_of(schedule)
        self.term = self.board.term
        self.score = score_placements(basis_of(schedule)[0], schedule.placements)
        self.query = {name: query.get(name, "") for name in ASKED}
        self._layouts = [each for each in LAYOUTS if each != BY_ROOM or self.term.problem.rooms]
        if self.query["view"] not in self._layouts:
            self.query["view"] = CALENDAR if self.query["week"] else BY_SLOT
        self.view = self.query["view"]

    def link(self, **changes: object) -> str:
        return "?" + urlencode({name: value for name, value in (self.query | changes).items() if value})

    def link_to(self, klass: Class) -> str:
        """Picks it, and turns to the week or the page that has it."""
        week = "" if self.view == CALENDAR else self.query["week"]
        return self.link(section=klass.keys[0], week=week, part="", all="", at="", rooms="")

    @property
    def layouts(self) -> list[tuple[str, str, str]]:
        return [(each, LAYOUTS[each], self.link(view=each, at="", rooms="")) for each in self._layouts]

    @property
    def unsearched(self) -> str:
        return self.link(q="", only="", page="")

    @property
    def kept(self) -> list[tuple[str, str]]:
        """What stays as it is when another week is chosen."""
        return [(name, value) for name, value in self.query.items() if value and name not in ("week", "at", "rooms")]

    @cached_property
    def picked(self) -> Class | None:
        name = self.query["section"]
        return next((klass for key, klass in self.term.class_of.items() if str(key) == name), None) if name else None

    @cached_property
    def marked(self) -> dict[str, set[Class]]:
        """The classes that each filter finds."""
        found: dict[str, set[Class]] = {"": set(self.term.own_classes), BROKEN: set(), MISSED: set()}
        for each in self.score.violations:
            if each.hard or is_miss(each):
                classes = filter(None, map(self.term.class_of.get, each.sections))
                found[BROKEN if each.hard else MISSED].update(classes)
        found[PINNED] = {klass for klass in self.term.own_classes if klass.pinned}
        found[PINNED].update(filter(None, map(self.term.class_of.get, self.board.pins)))
        return found

    def marks(self, klass: Class) -> list[str]:
        return [mark for mark in (BROKEN, MISSED, PINNED) if klass in self.marked[mark]]

    def held(self, klass: Class) -> frozenset[str]:
        return fixed_parts(klass) | pins_of(klass, self.board.pins)

    @cached_property
    def why_held(self) -> str:
        """What keeps the picked class from moving in this layout."""
        if not (klass := self.picked):
            return ""
        if klass.fixed.meetings == UNTIMED:
            return "It has no meeting time. To give it one, change it under Sections."
        parts = (Pin.TIME, Pin.ROOM) if self.view == BY_ROOM and self.term.needs_room(klass) else (Pin.TIME,)
        fixed = [part for part in parts if part in fixed_parts(klass)]
        pinned = [part for part in parts if part in self.held(klass) and part not in fixed]
        said = (
            fixed and f"The term fixes its {join_names(fixed)}, which is changed under Sections.",
            pinned and f"This draft pins its {join_names(pinned)}, until the chair unpins it.",
        )
        return " ".join(each for each in said if each)

    @cached_property
    def found(self) -> list[Class]:
        """Those that break a rule come first, and parts follow their section."""
        words = self.query["q"].casefold().split()
        among = self.marked.get(self.query["only"], self.marked[""])
        found = (klass for klass in self.term.own_classes if klass in among and self._matches(klass, words))
        return sorted(
            found, key=lambda each: (each not in self.marked[BROKEN], catalogue_order(self.term, each.keys[0]))
        )

    def _matches(self, klass: Class, words: list[str]) -> bool:
        if not words:
            return True
        now = self.board.placement(klass)
        names = [str(key) for key in klass.keys]
        crns = (self.term.problem.section[key].crn for key in klass.keys)
        text = " ".join([*names, *crns, klass.course.title, *now.professors, when(now.meetings), now.room or ""])
        return all(word in f"{text} {'='.join(names).replace(' ', '')}".casefold() for word in words)

    @cached_property
    def week(self) -> tuple[str, str]:
        """Whose week is shown: a kind (professor, room or course) and a name."""
        problem = self.term.problem
        kind, _, name = self.query["week"].partition(":")
        if kind in ("professor", "room", "course") and name in getattr(problem, kind):
            return kind, name
        klass = self.picked or min(
            self.term.own_classes, key=lambda each: [each not in self.marked[m] for m in (BROKEN, MISSED)], default=None
        )
        if klass is None:
            return "course", ""
        names = [name for name in self.board.placement(klass).professors if name in problem.professor]
        return ("professor", names[0]) if names else ("course", klass.course.name)

    @cached_property
    def in_week(self) -> list[Class]:
        """With other departments' classes, and with those that are only partly placed."""
        kind, name = self.week
        rows = ((klass, klass.fixed if klass.outside else self.board.placement(klass)) for klass in self.term.classes)
        if kind == "course":
            parts = (each for each in self.term.problem.sections if each.part_of and each.part_of.course == name)
            classes = (*self.term.classes_of_course.get(name, ()), *(self.term.class_of[each.key] for each in parts))
            return list(dict.fromkeys(classes))
        return [klass for klass, row in rows if (name in row.professors if kind == "professor" else name == row.room)]
