"""The sections that differ between two schedules."""

from typing import NamedTuple

import solver
from scheduler.domain.schedules import placements_of, problem_of, start_of
from scheduler.models import Schedule
from solver import Placement, SectionKey


class Difference(NamedTuple):
    """``before`` is ``None`` for a section that was added, and ``after`` for one that was removed."""

    key: SectionKey
    before: Placement | None
    after: Placement | None
    on_record: bool = False  # the side that lacks it has it as cancelled

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    @property
    def what(self) -> tuple[str, ...]:
        """In a registrar's words: cancelled, reinstated, added or removed, or else the parts that changed."""
        if self.on_record:
            return ("cancelled" if self.before else "reinstated",)
        return self.parts or (self.kind,)

    @property
    def parts(self) -> tuple[str, ...]:
        """Which of professor, time and room changed. The order of a team means nothing."""
        old, new = self.before, self.after
        if old is None or new is None:
            return ()
        differs = {
            "professor": sorted(old.professors) != sorted(new.professors),
            "time": old.meetings != new.meetings,
            "room": (old.room or None) != (new.room or None),
        }
        return tuple(part for part, changed in differs.items() if changed)


def find_differences(before: solver.Schedule, after: solver.Schedule) -> list[Difference]:
    """In the order of ``after``, with removed sections last."""
    pairs = (Difference(key, before.get(key), after.get(key)) for key in {**after, **before})
    return [each for each in pairs if each.before != each.after and (each.kind != "changed" or each.parts)]


def differences_between(before: Schedule | None, after: Schedule) -> list[Difference]:
    """With nothing before it, every section is new."""
    old = _whole(before, placements_of(before)) if before else {}
    return _marked(find_differences(old, _whole(after, placements_of(after))), before, after)


def differences_from_start(schedule: Schedule) -> list[Difference]:
    """A section that the start lacks was added. From no start at all, every section was undecided."""
    found = find_differences(start_of(schedule) or _whole(schedule, {}), _whole(schedule, placements_of(schedule)))
    return _marked(found, None, schedule)


def previous_version(schedule: Schedule) -> Schedule | None:
    """The published version before this one or, for a schedule that isn't published, the one in force."""
    versions = Schedule.objects.filter(plan_id=schedule.plan_id, state=Schedule.State.PUBLISHED)
    if schedule.version:
        versions = versions.filter(version__lt=schedule.version)
    return versions.exclude(pk=schedule.pk).order_by("-version").first()


def _marked(found: list[Difference], before: Schedule | None, after: Schedule) -> list[Difference]:
    cancelled = {each.key for side in (before, after) if side for each in problem_of(side).cancelled}
    return [each._replace(on_record=each.key in cancelled) for each in found]


def _whole(schedule: Schedule, placements: solver.Schedule) -> solver.Schedule:
    undecided = Placement()
    return {key: placements.get(key, undecided) for key in problem_of(schedule).section}
