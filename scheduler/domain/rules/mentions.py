"""From the names in a rule to the records that they stand for."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import solver
from scheduler.domain.bulk import insert_values
from scheduler.domain.rules.losses import Name, names_of
from scheduler.models import Mention, Plan
from solver.rules.review import Names

TARGETS = ("professor", "course", "section", "room", "slot")

Target = tuple[str, int] | None  # the foreign key to set and its value, or nothing for a literal


class Nameable:
    """All that a plan's rules may name today."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    @cached_property
    def targets(self) -> dict[Name, list[Target]]:
        """A time has several where slots with different credits share it, or a class has it as its own."""
        plan, found = self._plan, defaultdict(list)
        sections = plan.sections.order_by().values_list("pk", "course__name", "label")
        for part, field, rows in (
            ("professors", "professor", plan.professors.filter(active=True).values_list("pk", "name")),
            ("classes", "course", plan.courses.values_list("pk", "name")),
            ("classes", "section", ((key, str(solver.SectionKey(*name))) for key, *name in sections)),
            ("rooms", "room", plan.rooms.values_list("pk", "name")),
            ("slots", "slot", plan.slots.filter(active=True).values_list("pk", "meetings")),
        ):
            for key, name in rows:
                found[part, name].append((field, key))
        targets: dict[Name, list[Target]] = {
            name: list(rows if name[0] == "slots" else rows[:1]) for name, rows in found.items()
        }
        own_times = {time for times in plan.courses.values_list("time_slots", flat=True) for time in times}
        own_times.update(
            plan.sections.filter(pin_time=True).exclude(meetings="none").values_list("meetings", flat=True)
        )
        for time in sorted(own_times):
            targets.setdefault(("slots", time), []).append(None)
        for features in plan.rooms.values_list("features", flat=True):
            targets |= {("features", feature): [None] for feature in features}
        return targets

    def listed(self, part: str) -> list[str]:
        return [name for each, name in self.targets if each == part]

    def known_names(self) -> Names:
        parts = {"professor": "professors", "class": "classes", "room": "rooms", "feature": "features"}
        sections = (name for (_, name), rows in self.targets.items() if rows[0] and rows[0][0] == "section")
        known = {kind: dict.fromkeys(self.listed(part)) for kind, part in parts.items()}
        return known | {"section": dict.fromkeys(sections)}


def add_mentions(plan: Plan, rules: Iterable[tuple[int, solver.Rule]]) -> None:
    """For rules that have none yet, each with its row's key."""
    nameable = Nameable(plan)
    rows = [
        (key, *name, target is None, *(target[1] if target and target[0] == field else None for field in TARGETS))
        for key, rule in rules
        for name in names_of(rule)
        for target in nameable.targets.get(name, [None])
    ]
    insert_values(Mention, ("rule", "part", "text", "literal", *TARGETS), rows)
