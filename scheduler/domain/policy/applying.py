"""The campus's rules as rules of one department's problem, or of a campus run."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import solver
from scheduler.domain.policy.reading import Policy, read_policy
from scheduler.domain.rules.losses import emptied_lists
from scheduler.models import Plan, Term
from solver.problem import PREFIX_MARK
from solver.rules.review import Names, known_names, rule_flaws
from termfiles import names as spelling


def add_policy(plan: Plan, problem: solver.Problem, policy: Sequence[Policy]) -> solver.Problem:
    """After the rules that it has, which keep their numbers."""
    rules = [rule for _, rule in narrow_policy(plan, problem, policy)]
    return replace(problem, rules=(*problem.rules, *rules)) if rules else problem


def narrow_policy(
    plan: Plan, problem: solver.Problem, policy: Sequence[Policy]
) -> Iterator[tuple[Policy, solver.Rule]]:
    """Each with only the names that the problem has. One that is left with too few says nothing here."""
    names = known_names(problem) if policy else {}
    for each in policy:
        rule = replace(
            each.rule,
            professors=_had(each.rule.professors, [*problem.professor, solver.EVERYONE, solver.STAFF]),
            classes=tuple(_classes(plan, each, names)),
            rooms=_had(each.rule.rooms, problem.room),
            features=_had(each.rule.features, names["feature"]),
            campus=True,
        )
        if not (emptied_lists(each.rule, rule) or rule_flaws(rule, names) or _stands_alone(rule)):
            yield each, rule


def _had(wanted: Sequence[str], known: Iterable[str]) -> tuple[str, ...]:
    """In the department's spelling."""
    names = spelling.Names(known if wanted else ())
    return tuple(name for name in map(names.match, wanted) if name in names.exact)


def _classes(plan: Plan, policy: Policy, names: Names) -> Iterator[str]:
    ours = {each.campus_name: each.name for each in policy.courses if each.plan == plan.pk}
    theirs = {each.campus_name for each in policy.courses if policy.spans}
    for item in policy.rule.classes:
        if item.endswith(PREFIX_MARK):
            yield item
        elif (item in ours or item in theirs) and ours.get(item, item) in names["class"]:
            yield ours.get(item, item)


def _stands_alone(rule: solver.Rule) -> bool:
    return rule.kind == "taken_together" and len(rule.classes) == 1 and not rule.classes[0].endswith(PREFIX_MARK)


def courses_elsewhere(plan: Plan, policy: Iterable[Policy]) -> set[str]:
    """The other departments' courses whose classes these rules must see."""
    return {course.name for each in policy for course in each.courses if course.plan != plan.pk}


def tell_apart(
    commitments: Iterable[solver.Commitment], policy: Iterable[Policy], linked: set[str]
) -> tuple[solver.Commitment, ...]:
    """A class takes its department's name where a rule could mistake its course for another.

    It also keeps its plain name if that is among the ``linked``, which the department's own courses name.
    """
    doubtful = {course.name for each in policy for course in each.courses if course.has_namesake}

    def names(each: solver.Commitment) -> Iterator[solver.SectionKey]:
        for key in each.names:
            if key.course in doubtful:
                yield key._replace(course=f"{key.course} ({each.department})")
            if key.course in linked or key.course not in doubtful:
                yield key

    return tuple(replace(each, names=tuple(names(each))) if doubtful else each for each in commitments)


def rules_across(term: Term) -> tuple[solver.Rule, ...]:
    """Those that span departments, for a campus run. The others come with each department's records."""
    return tuple(_across(each) for each in read_policy(term.pk) if each.in_force and each.spans)


def _across(policy: Policy) -> solver.Rule:
    """A rule for some departments spells out its prefixes, which would take in the others' courses too."""
    names = [each.campus_name for each in policy.courses]

    def spelt(item: str) -> list[str]:
        if not item.endswith(PREFIX_MARK):
            return [item] if item in names else []
        return [name for name in names if name.startswith(item[:-1])] if policy.departments else [item]

    return replace(policy.rule, classes=tuple(n for item in policy.rule.classes for n in spelt(item)), campus=True)
