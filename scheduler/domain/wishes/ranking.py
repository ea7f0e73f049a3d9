"""Storing a professor's ranked wishes, which share one budget of points."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.rules.mentions import Nameable, add_mentions
from scheduler.domain.rules.reading import StoredRule, gist, read_rules
from scheduler.domain.rules.storing import new_row
from scheduler.domain.wishes.notes import note_for
from scheduler.models import Professor, Rule
from solver.rules.review import rule_flaws
from solver.rules.sentences import sentence

BUDGET = 20
MOST = 5  # that can be asked for; staff may make one more of a claim


def share_budget(count: int) -> list[int]:
    """Points that fall evenly with rank and add up to the budget. The first takes what rounding leaves."""
    steps = count * (count + 1) // 2
    others = [max(1, round(BUDGET * step / steps)) for step in range(count - 1, 0, -1)]
    return [max([BUDGET - sum(others), *others]), *others][:count]


def read_wishes(professor: Professor) -> list[StoredRule]:
    """First wish first, without those that have lost what they named."""
    return [each for each in read_rules(professor.wishes.order_by("rank", "pk")) if not each.loss]


def asked(rule: solver.Rule) -> solver.Rule:
    """What a wish asks for, whoever's it is and wherever it is ranked."""
    return replace(gist(rule), professors=(), slots=tuple(sorted(set(rule.slots))))


@transaction.atomic
def rank_wishes(author: User | str, professor: Professor, wishes: Iterable[solver.Rule]) -> None:
    """Put these in the place of the professor's own wishes. One that staff switched off stays off."""
    take_turn(plan := professor.plan)
    if not (current := Professor.objects.filter(pk=professor.pk, active=True).first()):
        raise Refused(f"{professor} is not teaching this term, so can't have wishes.")
    stored, wanted = read_wishes(current), list(dict.fromkeys(map(asked, wishes)))
    ranked = [
        replace(rule, professors=(current.name,), weight=points, note=note_for(rank))
        for rank, (rule, points) in enumerate(zip(wanted, share_budget(len(wanted)), strict=True), 1)
    ]
    _check(current, ranked, max(MOST + 1, len(stored)))
    rows = {asked(each.rule): each.row for each in stored}
    current.wishes.exclude(pk__in=[rows[rule].pk for rule in wanted if rule in rows]).delete()
    new = []
    for rank, rule in enumerate(ranked, 1):
        if not (row := rows.get(asked(rule))):
            row = new_row(plan, rule)
            row.wished_by, row.rank = current, rank
            row.save()
            new.append((row.pk, rule))
        elif (row.rank, row.weight) != (rank, rule.weight):
            values = {"rank": rank, "weight": rule.weight, "note": rule.note, "revision": row.revision + 1}
            Rule.objects.filter(pk=row.pk).update(**values)
    if new:
        add_mentions(plan, new)
    if changes := _changes([each.rule for each in stored], ranked):
        log_change(author, plan, "changed", f"the wishes of {current}", changes)


def _check(professor: Professor, wishes: Sequence[solver.Rule], most: int) -> None:
    if len(wishes) > most:
        raise Invalid({"wishes": [f"Choose at most {MOST} wishes."]})
    names = Nameable(professor.plan).known_names() if wishes else {}
    if flaws := [
        f"Wish {rank}: {flaw.text}" for rank, each in enumerate(wishes, 1) for flaw in rule_flaws(each, names)
    ]:
        raise Invalid({"wishes": flaws})


def _changes(before: Sequence[solver.Rule], after: Sequence[solver.Rule]) -> list[tuple[str, str, str]]:
    def at(rules: Sequence[solver.Rule], index: int) -> str:
        return sentence(rules[index]) if index < len(rules) else ""

    pairs = (
        (f"Wish {index + 1}", at(before, index), at(after, index)) for index in range(max(len(before), len(after)))
    )
    return [each for each in pairs if each[1] != each[2]]
