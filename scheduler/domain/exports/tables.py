"""The rows of each table that can be exported."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from scheduler.domain.differences import differences_between, differences_from_start
from scheduler.domain.errors import Refused
from scheduler.domain.exports.calendars import dates_of
from scheduler.domain.exports.since import Since, schedule_before
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Schedule
from solver import Problem
from termfiles import schedule_rows
from termfiles.exports.change_rows import Change, change_rows
from termfiles.exports.registrar_rows import registrar_rows

Against = Schedule | Since | Literal["start"]
Rows = list[list[object]]
_BEFORE_DEPARTMENT = ("enrollment", "previous_room")  # it keeps its place, ahead of the columns that came later


@dataclass(frozen=True)
class Selection:
    schedules: Sequence[Schedule]
    public: bool
    against: Against = "previous"
    by_department: bool = False

    def sections(self) -> Rows:
        return self._joined(lambda each: schedule_rows(self._problem(each), placements_of(each)))

    def meetings(self) -> Rows:
        return self._joined(
            lambda each: registrar_rows(self._problem(each), placements_of(each), dates_of(each.plan.term))
        )

    def changes(self) -> Rows:
        return self._joined(self._changes)

    def _joined(self, rows_of: Callable[[Schedule], Rows]) -> Rows:
        if not self.by_department:
            return rows_of(self.schedules[0])
        tables = [(rows_of(each), each.plan.department.name) for each in self.schedules]
        header = tables[0][0][0]
        at = next((header.index(name) + 1 for name in _BEFORE_DEPARTMENT if name in header), len(header))
        named = [(header, "department"), *((row, department) for rows, department in tables for row in rows[1:])]
        return [[*row[:at], department, *row[at:]] for row, department in named]

    def _problem(self, schedule: Schedule) -> Problem:
        problem = problem_of(schedule)
        if not self.public:
            return problem
        bare = (replace(each, load=None, shares=(), pinned=frozenset()) for each in problem.sections)
        return replace(problem, sections=tuple(bare))

    def _changes(self, schedule: Schedule) -> Rows:
        against = self.against
        if against == "start":
            if self.public:
                raise Refused("A schedule's start isn't published. Choose an earlier published version.")
            before, found = None, differences_from_start(schedule)
        else:
            before = (
                against if isinstance(against, Schedule) else schedule_before(schedule, against, public=self.public)
            )
            found = differences_between(before, schedule)
        changes = (Change(each.kind, each.key, each.before, each.after, "; ".join(each.what)) for each in found)
        return change_rows(changes, problem_of(before or schedule), problem_of(schedule), dates_of(schedule.plan.term))
