"""Copying rules, each naming the copies of what it named."""

from scheduler.domain.bulk import insert_records, insert_values
from scheduler.domain.rolling.copier import ALREADY_THERE, Copier
from scheduler.domain.rules.mentions import TARGETS
from scheduler.domain.rules.reading import gist, read_items, read_rules
from scheduler.domain.wishes.keeping import heard_from
from scheduler.models import Course, Mention, Professor, Room, Rule, Section, Slot


def copy_rules(copier: Copier) -> None:
    """Wishes are not copied for someone who has left, or who has already answered in the new term."""
    present = {gist(each.shown) for each in read_rules(copier.target.rules.all())}
    heard, copies = set(heard_from(copier.target)), {}
    for each in read_rules(copier.source.rules.exclude(wished_by__active=False)):
        owner = copier.twins[Professor].get(each.row.wished_by_id or 0)
        if owner in heard or (not owner and gist(each.shown) in present):
            copier.skip(ALREADY_THERE, each)
        else:
            copy = copies[each.row.pk] = copier.copy_of(each.row)
            copy.wished_by, copy.rank = owner, each.row.rank
    insert_records(Rule, list(copies.values()))
    _copy_mentions(copier, copies)
    copier.count("rules", len(copies))
    new = {row.pk for row in copies.values()}
    for each in (each for each in read_rules(copier.target.rules.all()) if each.row.pk in new):
        if each.loss:
            copier.note("Rules that are switched off, since what they name is gone: mend or delete them", each)
        elif not each.row.active:
            copier.note("Rules that were switched off, and still are", each)
        elif each.rule != each.stated:
            copier.note("Rules that go on without something that they named", each)


def _copy_mentions(copier: Copier, copies: dict[int, Rule]) -> None:
    """One whose record was not copied is left as if that were deleted."""
    rules = copier.source.rules.all()
    names = {item.key: item.name for item in read_items(rules)}
    twins = [
        {old: new.pk for old, new in copier.twins[model].items()} for model in (Professor, Course, Section, Room, Slot)
    ]
    stored = Mention.objects.filter(rule__in=rules).values_list("pk", "rule", "part", "literal", *TARGETS)
    rows = (
        (copies[rule].pk, part, names[key], literal, *(new.get(old) for new, old in zip(twins, keys, strict=True)))
        for key, rule, part, literal, *keys in stored
        if rule in copies
    )
    insert_values(Mention, ("rule", "part", "text", "literal", *TARGETS), rows)
