"""What professors teach in their departments, and a fair split of a shared one's load."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from scheduler.models import Professor, Section, Teaching

_HALF = Decimal("0.5")


def read_loads(professors: Iterable[Professor]) -> dict[int, Decimal]:
    """In the terms' own starts, by the professor's key. One query."""
    plans = {each.plan_id for each in professors}
    classes = Section.objects.filter(plan__in=plans, cross_listed_with=None, cancelled=False)
    teachings = Teaching.objects.filter(section__in=classes.exclude(part_of__cancelled=True))
    rows = list(teachings.values_list("section", "professor", "share", "section__load", "section__course__credits"))
    teams, loads = Counter(section for section, *_ in rows), defaultdict[int, Decimal](Decimal)
    for section, professor, share, load, credits in rows:
        whole = credits if load is None else load
        loads[professor] += whole / teams[section] if share is None else whole * share / 100
    return defaultdict(Decimal, {key: round(load, 2) for key, load in loads.items()})


def propose_shares(professors: Sequence[Professor], loads: Mapping[int, Decimal]) -> dict[int, Decimal]:
    """Targets for one person's rows, by department.

    Targets that add up to about what they teach are shares already. Otherwise the largest is their whole load, and
    it is divided as their teaching is, or equally if they have none yet.
    """
    targets = [each.credit_target - each.release_credits for each in professors]
    taught = [loads[each.pk] for each in professors]
    if not any(taught) or abs(sum(targets) - sum(taught)) > abs(max(targets) - sum(taught)):
        whole, weights = max(targets), taught if any(taught) else [Decimal(1)] * len(taught)
        targets = (
            taught if whole == sum(taught) else [round(whole * each / sum(weights) / _HALF) * _HALF for each in weights]
        )
        targets[targets.index(max(targets))] += whole - sum(targets)
    return {
        each.plan.department_id: max(target, Decimal(0)) + each.release_credits
        for each, target in zip(professors, targets, strict=True)
    }
