"""Wishes are their professors' own, so a workbook that is older than an answer neither drops nor doubles them."""

from dataclasses import replace

from django.db.models import Q, QuerySet

from scheduler.domain.rules.losses import carry_rules
from scheduler.domain.wishes.notes import rank_of
from scheduler.models import Plan, Professor
from solver import Problem, Rule


def heard_from(plan: Plan) -> QuerySet[Professor]:
    """Those who have wishes, or have answered that they have none."""
    heard = Q(wishes__isnull=False) | Q(preference_link__answered_at__isnull=False)
    return Professor.objects.filter(heard, plan=plan.pk).distinct()


def keep_wishes(plan: Plan, stored: Problem, given: Problem) -> tuple[Problem, list[Rule]]:
    """``given``, with the stored wishes of those who have been heard from; and the wishes that it switches off."""
    names = {(each.name,) for each in heard_from(plan) if each.name in given.professor}

    def is_kept(rule: Rule) -> bool:
        return rule.professors in names and rank_of(rule) is not None

    kept, off = carry_rules(replace(stored, rules=tuple(filter(is_kept, stored.rules))), given)
    if set(filter(is_kept, given.rules)) == set(kept.rules):
        return given, off
    return replace(given, rules=(*(rule for rule in given.rules if not is_kept(rule)), *kept.rules)), off
