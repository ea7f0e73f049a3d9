"""From the names in a rule to the records that they stand for."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import solver
from scheduler.domain.bulk import insert_values
from scheduler.domain.rules.losses import Name, names_of
from scheduler.models import Mention, Plan
from scheduler.models.rules import BaseMention
from solver.rules.review import Names

TARGETS = ("professor", "course", "section", "room", "slot")

Target = tuple[str, int] | None  # the foreign key to set and its value, or nothing for a literal


class Vocabulary:
    """All that one owner's rules may name today."""

    model: type[BaseMention]
    keys: tuple[str, ...]  # the model's foreign keys to records
    allows_staff = False

    @cached_property
    def targets(self) -> dict[Name, list[Target]]:
        raise NotImplementedError

    def titles(self) -> dict[str, str]:
        """Of its courses, by their names."""
        raise NotImplementedError

    def sections(self) -> Iterable[str]:
        """The names of all that a rule may take in."""
        raise NotImplementedError

    def listed(self, part: str) -> list[str]:
        return [name for each, name in self.targets if each == part]

    def known_names(self) -> Names:
        parts = {"professor": "professors", "class": "classes", "room": "rooms", "feature": "features"}
        known = {kind: dict.fromkeys(self.listed(part)) for kind, part in parts.items()}
        return known | {"section": dict.fromkeys(self.sections())}

    def mention(self, names: Iterable[tuple[int, Name]]) -> None:
        """Store the items of rules' lists, each with its rule's key."""
        rows = [
            (key, *name, target is None, *(target[1] if target and target[0] == each else None for each in self.keys))
            for key, name in names
            for target in self.targets.get(name, [None])
        ]
        insert_values(self.model, ("rule", "part", "text", "literal", *self.keys), rows)


class Nameable(Vocabulary):
    model, keys = Mention, TARGETS

    def __init__(self, plan: Plan) -> None:
        self._plan, self.allows_staff = plan, plan.allow_staff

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

    def titles(self) -> dict[str, str]:
        return dict(self._plan.courses.values_list("name", "title"))

    def sections(self) -> Iterable[str]:
        return (name for (_, name), rows in self.targets.items() if rows[0] and rows[0][0] == "section")


def add_mentions(plan: Plan, rules: Iterable[tuple[int, solver.Rule]]) -> None:
    """For rules that have none yet, each with its row's key."""
    Nameable(plan).mention((key, name) for key, rule in rules for name in names_of(rule))
