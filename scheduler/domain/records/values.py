"""What a record holds: its own fields, and its lists of other records."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Field, Model

from scheduler.domain.rules.owners import read_any
from scheduler.models import AnyRule, CampusRule, Course, Plan, Professor, Rule, Section
from solver.numbers import plain_number

Related = Mapping[str, Sequence[Any]]

# Each list, with the words for it. A section's team holds members, a rule's lists names, and the others rows.
LISTS: dict[type[Model], dict[str, str]] = {
    Professor: {"courses": "can teach", "prefers": "would like to teach", "avoids": "would rather not teach"},
    Course: {"professors": "who can teach it", "incompatible": "incompatible with", "take_together": "taken with"},
    Section: {"team": "professors"},
    Rule: {
        "professors": "professors",
        "classes": "classes",
        "rooms": "rooms",
        "features": "features",
        "slots": "time slots",
    },
}
LISTS[CampusRule] = LISTS[Rule] | {"departments": "departments"}
_NOT_THE_USERS = {"id", "plan", "term", "revision", "published", "joined_to", "extra_weight", "wished_by", "rank"}
_NOT_THE_USERS |= {"as_imported", "rolled_from"}


class Member(NamedTuple):
    """One professor of a section. ``share`` is a percentage; a team without shares splits the load equally."""

    professor: Professor
    share: Decimal | None = None

    def __str__(self) -> str:
        return self.professor.name + ("" if self.share is None else f" ({plain_number(self.share)}%)")


def own_fields(record: Model) -> list["Field[Any, Any]"]:
    """The fields that an edit may change. Nothing moves to another plan or term."""
    fixed = _NOT_THE_USERS | ({"department"} if isinstance(record, Plan) else set())
    return [field for field in record._meta.fields if field.name not in fixed]


def read_related(record: Model) -> dict[str, list[Any]]:
    """The stored lists, in the form that ``save_record`` takes."""
    if record.pk is None:
        return {name: [] for name in LISTS.get(type(record), ())}
    if isinstance(record, AnyRule):
        return read_any(record).lists
    if isinstance(record, Section):
        return {"team": [Member(each.professor, each.share) for each in record.teachings.select_related("professor")]}
    return {name: list(getattr(record, name).all()) for name in LISTS.get(type(record), ())}


def plan_of(record: Model) -> Plan | None:
    return record if isinstance(record, Plan) else getattr(record, "plan", None)
