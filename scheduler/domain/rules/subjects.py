"""The names by which rules know a record."""

from django.db.models import Model

import solver
from scheduler.domain.rules.losses import Name, names_of
from scheduler.domain.rules.reading import StoredRule, read_rules
from scheduler.models import Course, Professor, Room, Section, Slot
from solver.problem import PREFIX_MARK

NAMED_BY_RULES = (Professor, Course, Section, Room, Slot)


def names_for(record: Model) -> set[Name]:
    """A course answers to its sections' names too, and a room to its features."""
    match record:
        case Professor():
            return {("professors", record.name)}
        case Course():
            return {("classes", str(each)) for each in (record, *record.sections.all())}
        case Section():
            return {("classes", str(record))}
        case Room():
            return {("rooms", record.name), *(("features", each) for each in record.features)}
        case Slot():
            return {("slots", record.meetings)}
    return set()


def names_lost_with(record: Model) -> set[Name]:
    """Those that no other record answers to. A section's parts go with it."""
    others: list[Model] = []
    if isinstance(record, Room):
        others += record.plan.rooms.exclude(pk=record.pk)
    elif isinstance(record, Slot):
        others += record.plan.slots.filter(meetings=record.meetings, active=True).exclude(pk=record.pk)
    elif isinstance(record, Course | Section):
        owner = "part_of" if isinstance(record, Section) else "part_of__course"
        return names_for(record).union(*map(names_for, record.plan.sections.filter(**{owner: record})))
    return names_for(record).difference(*map(names_for, others))


def rules_about(record: Professor | Course | Room) -> list[StoredRule]:
    """Those that name it, and then those that take it in as one of every professor, or by a prefix."""
    names, rules = names_for(record), read_rules(record.plan.rules.all())
    named = [each for each in rules if not names.isdisjoint(names_of(each.shown))]
    return named + [each for each in rules if _takes_in(each.shown, record) and names.isdisjoint(names_of(each.shown))]


def _takes_in(rule: solver.Rule, record: Model) -> bool:
    if isinstance(record, Professor):
        return record.active and solver.EVERYONE in rule.professors
    prefixes = tuple(item[:-1] for item in rule.classes if item.endswith(PREFIX_MARK))
    return isinstance(record, Course) and record.name.startswith(prefixes)
