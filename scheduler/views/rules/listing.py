"""A term's rules as sentences, grouped by whom they are about."""

from collections.abc import Callable
from itertools import groupby

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

import solver
from scheduler.access import Action
from scheduler.domain.problems import build_problem
from scheduler.domain.rules.reading import StoredRule, read_rules
from scheduler.domain.rules.warnings import find_idle
from scheduler.models import Plan
from scheduler.views.guards import Request, guard
from scheduler.views.records.links import record_links
from scheduler.views.rules.grouping import GROUPS, About, about
from scheduler.views.rules.lines import Line
from scheduler.views.rules.owners import Owner
from scheduler.views.rules.policy import policy_lines

PAGE_SIZE = 100

Row = tuple[About, Line]
_SHOWS: dict[str, tuple[str, Callable[[Row], bool]]] = {
    "attention": ("Need attention", lambda row: row[1].needs_attention),
    "off": ("Switched off", lambda row: not row[1].stored.in_force),
}


@guard(Action.VIEW, Plan)
def rules_page(request: Request, plan: Plan) -> HttpResponse:
    rules = read_rules(plan.rules.all())
    problem = build_problem(plan, rules) if rules or plan.term.campus_rules.exists() else solver.Problem()
    every = _rows(rules, problem)
    found = _search(every, request.GET.get("q", ""))
    views = {key: (title, [row for row in found if row[0].group == key]) for key, title in GROUPS.items()}
    views |= {key: (title, list(filter(test, found))) for key, (title, test) in _SHOWS.items()}
    show = request.GET.get("show", "") if request.GET.get("show") in views else ""
    page = Paginator(views[show][1] if show else found, PAGE_SIZE).get_page(request.GET.get("page"))
    links = record_links(plan, filter(None, (whom.record for whom, _ in page)))
    subjects = [
        {
            "group": GROUPS[whom.group],
            "heading": whom.heading,
            "link": whom.record and links.get(whom.record),
            "lines": [line for _, line in rows],
        }
        for whom, rows in groupby(page, lambda row: row[0])
    ]
    owner = Owner.of(plan)
    context = {
        "total": len(every),
        "found": len(found),
        "views": [(key, title, len(rows)) for key, (title, rows) in views.items() if rows or key == show],
        "show": show,
        "lost": sum(bool(line.stored.loss) for _, line in every),
        "page": page,
        "subjects": subjects,
        "ready_made": owner.ready_made,
        "policy": list(policy_lines(plan, problem)),
    }
    return render(request, "rules/list.html", context | owner.context())


def _rows(rules: list[StoredRule], problem: solver.Problem) -> list[Row]:
    warnings, course_of = find_idle(problem), {str(key): key.course for key in problem.section}
    rows = [(about(each.shown, course_of), Line.of(each, warnings)) for each in rules]
    return sorted(rows, key=lambda row: row[0].order())


def _search(rows: list[Row], text: str) -> list[Row]:
    """Those with the words as they were typed or, if there are none, with all of them in any order."""
    if not (words := text[:200].casefold().split()):
        return rows
    texts = [
        f"{line.sentence} {line.stored.rule.note} {line.importance} {whom.heading}".casefold() for whom, line in rows
    ]
    phrase = " ".join(words)
    wanted = [phrase] if any(phrase in each for each in texts) else words
    return [row for row, each in zip(rows, texts, strict=True) if all(word in each for word in wanted)]
