"""A problem's rules, written over a plan's."""

from collections import defaultdict
from collections.abc import Collection, Iterable

import solver
from scheduler.domain.bulk import delete_records, insert_records, update_records
from scheduler.domain.rules.mentions import add_mentions
from scheduler.domain.rules.reading import StoredRule, gist, read_rules
from scheduler.domain.wishes.notes import rank_of
from scheduler.models import Plan, Rule


def store_rules(plan: Plan, rules: Iterable[solver.Rule], replacing: Collection[int]) -> None:
    """Make them the rules in force, once the plan has all that they name.

    A stored rule that is not among them is deleted if its key is in ``replacing``, and otherwise stays, switched off.
    """
    stored = read_rules(plan.rules.all())
    alike: dict[tuple[solver.Rule, bool], list[StoredRule]] = defaultdict(list)
    for each in sorted(stored, key=lambda each: not each.in_force):
        if not each.loss:
            alike[gist(each.rule), not each.row.rank].append(each)
    new, edited, matched = [], [], set()
    professors = dict(plan.professors.values_list("name", "pk"))
    for rule in rules:
        rank = rank_of(rule)
        if not (twins := alike.get((gist(rule), not rank))):
            new.append((row := new_row(plan, rule), rule))
            row.rank, row.wished_by_id = rank, professors.get(rule.professors[0]) if rank else None
            continue
        row = twins.pop(0).row
        matched.add(row.pk)
        if (row.weight, row.note, row.active) != (rule.weight, rule.note, True):
            row.weight, row.note, row.active, row.rank = rule.weight, rule.note, True, rank
            edited.append(row)
    others = [each for each in stored if each.row.pk not in matched]
    delete_records(Rule, [each.row.pk for each in others if each.row.pk in replacing])
    for each in others:
        if each.in_force and each.row.pk not in replacing:  # the problem has brought back someone whom it names
            each.row.active = False
            edited.append(each.row)
    for row in edited:
        row.revision += 1
    update_records(Rule, ["weight", "note", "active", "rank", "revision"], edited)
    insert_records(Rule, [row for row, _ in new])
    add_mentions(plan, [(row.pk, gist(rule)) for row, rule in new])


def new_row(plan: Plan, rule: solver.Rule) -> Rule:
    """Not saved yet, and without its lists."""
    return Rule(plan=plan, **fields_of(rule))


def fields_of(rule: solver.Rule) -> dict[str, object]:
    values = {name: getattr(rule, name) for name in ("kind", "number", "share", "weight", "note")}
    return values | {"when": str(rule.when or "")}
