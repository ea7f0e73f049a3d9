"""Rules on a week. Any measure can be modelled from its tally, and one that declares its form more compactly."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from solver.proofs.model.decisions import Decisions
from solver.proofs.model.logic import Count, total
from solver.proofs.model.weeks.forms import count_nights, count_number, count_pairs
from solver.proofs.model.weeks.patterns import count_patterns
from solver.proofs.model.weeks.tallies import Tallies
from solver.proofs.model.weeks.week import Member, Week, members_of, pinned_in
from solver.rules.primitives import WeekCost
from solver.rules.primitives.weeks import Form

_COUNTERS: dict[Form, Callable[[Week], Count]] = {
    Form.ANY: count_patterns,
    Form.DAYS: count_number,
    Form.CLASSES: count_number,
    Form.VARIETY: count_number,
    Form.PAIRS: count_pairs,
    Form.NIGHTS: count_nights,
}


def add_weeks(decisions: Decisions, rules: Iterable[WeekCost]) -> None:
    tallies = Tallies(decisions.deadline)
    for rule in rules:
        decisions.deadline.check()
        listed, seen = members_of(decisions, rule)
        counter = _COUNTERS[Form.ANY if rule.hours else rule.measure.form]
        running = dict.fromkeys(tuple(each for each in seen if each.klass.runs_on(day)) for day in rule.dates)
        counts = [counter(Week(decisions, rule, members, tallies)) for members in running]
        if not rule.even_idle and rule.breaches([]):
            teaches = decisions.any_of([each.present for each in listed])
            counts = [[(decisions.all_of((teaches, literal)), times) for literal, times in each] for each in counts]
        if rule.source.hard:
            _forbid(decisions, rule, counts, seen)
        else:
            decisions.charge(rule.source, counts[0] if len(counts) == 1 else _worst(decisions, counts))


def _forbid(decisions: Decisions, rule: WeekCost, counts: list[Count], members: list[Member]) -> None:
    pinned = pinned_in(decisions.domains, rule)
    allowed, excused = rule.allowance(pinned), {each.klass for each in pinned}
    for count in counts:
        decisions.charge(rule.source, count, allowed)
        if allowed and rule.measure.shortfall:
            joined = decisions.any_of([each.present for each in members if each.klass not in excused])
            decisions.model.add(total(count) <= 0).only_enforce_if(joined)


def _worst(decisions: Decisions, counts: list[Count]) -> Count:
    worst = decisions.model.new_int_var(0, max(sum(times for _, times in count) for count in counts), "")
    for count in counts:
        decisions.model.add(total(count) <= worst)
    return [(worst, 1)]
