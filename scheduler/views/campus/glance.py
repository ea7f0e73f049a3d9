"""The term at a glance: where each department stands, and what the registrar should do next."""

from collections.abc import Iterator
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.policy.figures import Figure
from scheduler.domain.policy.reading import Policy
from scheduler.domain.progress.deadlines import dates_of, deadlines_of, today_in
from scheduler.domain.progress.overview import Overview, survey_term
from scheduler.domain.progress.standing import State
from scheduler.models import Deadlines, Term
from scheduler.views.guards import Request, guard
from solver.numbers import plain_number
from solver.rules.kinds import KINDS, Topic


class Step(NamedTuple):
    text: str
    action: str
    address: str


class Column(NamedTuple):
    policy: Policy
    failing: int  # departments

    @property
    def title(self) -> str:
        return self.policy.rule.note or KINDS[self.policy.rule.kind].title

    @property
    def limit(self) -> str:
        rule = self.policy.rule
        if KINDS[rule.kind].topic != Topic.TOTALS:
            return ""
        value = rule.number if rule.share is None else f"{plain_number(rule.share)}%"
        return f"{'at least' if rule.kind == 'min_starting' else 'at most'} {value}"


class Cell(NamedTuple):
    column: Column
    figure: Figure | None

    @property
    def verdict(self) -> str:
        if not self.figure or self.figure.kept:
            return ""
        count = self.figure.broken + self.figure.pinned
        way = "against" if not self.column.limit else "short" if "least" in self.column.limit else "over"
        return f"{count} {way}"


@guard(Action.ADMINISTER, Term)
def glance(request: Request, term: Term) -> HttpResponse:
    overview = survey_term(term)
    policy, rows = overview.policy, overview.rows
    standings, dates, today = [each for each, _ in rows], dates_of(deadlines_of(term)), today_in(term)
    failing = [{key for key, figure in figures.items() if not figure.kept} for _, figures in rows]
    columns = [Column(each, sum(each.row.pk in keys for keys in failing)) for each in policy]
    by_lateness = sorted(standings, key=lambda each: -each.days_late)
    context = {
        "term": term,
        "steps": list(_next_steps(term, overview, bool(dates)))[:3],
        "deadlines": [
            (stage, day := dates.get(stage), day and (day - today).days, sum(e.has_met(stage) for e in standings))
            for stage in Deadlines.STAGES
        ],
        "awaited": sum(each.awaited for each in standings),
        "answers": (sum(each.answered for each in standings), sum(each.professors for each in standings)),
        "board": [(state, [each for each in by_lateness if each.state == state]) for state in State],
        "columns": columns,
        "rows": [(each, [Cell(c, figures.get(c.policy.row.pk)) for c in columns]) for each, figures in rows],
    }
    return render(request, "campus/glance/page.html", context)


def _next_steps(term: Term, overview: Overview, dated: bool) -> Iterator[Step]:
    """The most pressing first."""

    def step(text: str, action: str, route: str, part: str = "") -> Step:
        return Step(text, action, reverse(route, args=[term.pk]) + part)

    def some(count: int, one: str, many: str) -> str:
        return f"1 department {one}" if count == 1 else f"{count} departments {many}"

    standings = [each for each, _ in overview.rows]
    begun = [each for each in standings if each.plan]
    if not begun:
        yield step("No department has begun this term.", "Import the campus's export", "campus_term_import")
    if stuck := sum(each.stuck for each in begun):
        yield step(f"{some(stuck, 'has', 'have')} no valid schedule.", "See why", "campus_department_runs")
    if late := sum(bool(each.overdue) for each in standings):
        yield step(f"{some(late, 'is', 'are')} late.", "Send a reminder", "campus_remind")
    if waiting := sum(bool(each.in_review) for each in standings):
        yield step(f"{some(waiting, 'has', 'have')} submitted to you.", "Reconcile and publish", "campus_reconcile")
    if begun and all(each.state == State.PUBLISHED for each in begun):
        yield step("All who began this term are published.", "Roll the campus forward", "campus_roll")
        return
    if not dated:
        yield step("Departments have no deadlines yet.", "Set the deadlines", "campus_deadlines")
    if overview.bereft:
        yield step("A campus rule is off: what it named is gone.", "Mend it", "campus_rules")
    elif not overview.policy:
        yield step("There is no campus policy yet.", "Write the policy", "campus_rules")
    if failing := sum(not all(each.kept for each in figures.values()) for _, figures in overview.rows):
        yield step(f"{some(failing, 'goes', 'go')} against campus policy.", "See the figures", "campus", "#departments")
    if undrafted := sum(not (each.has_met("draft") or each.stuck) for each in begun):
        yield step(f"{some(undrafted, 'has', 'have')} no draft yet.", "Start their runs", "campus_department_runs")
