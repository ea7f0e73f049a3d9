"""What a run can live with, but may not be what was meant."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Q

from scheduler.domain.preference_links import links_in_use
from scheduler.domain.readiness.findings import Finding, case, counted, gather
from scheduler.domain.records.slots import retired_times
from scheduler.domain.wishes.claims import claim_in_words, undecided_claims
from scheduler.models import Course, Plan
from solver import STAFF, Pin, Problem, Section


def find_doubts(plan: Plan, problem: Problem) -> Iterator[Finding]:
    offered = {section.course for section in problem.sections}
    idle = (case("course", name, "won't be scheduled.") for name in problem.course if offered and name not in offered)
    yield from gather("course", "with no sections", idle)
    starts = (case("section", each.key, text) for each in problem.sections if (text := _unusable_start(problem, each)))
    yield from gather("section", "whose professor a run will replace", starts)
    yield from _retired_times(plan, problem)
    yield from _dates(plan, problem)
    yield from _other_departments(plan)
    for noun, rows in (("professor", plan.professors.filter(active=True)), ("course", plan.courses.all())):
        if total := rows.filter(levels_suggested=True).count():
            yield Finding(
                f"Confirm the suggested time-of-day levels of {counted(total, noun)}", False, route=f"{noun}_table"
            )
    claims = (case("professor", who, f"can't teach {claim_in_words(claim)}.") for who, claim in undecided_claims(plan))
    yield from gather("claim", "to be unavailable, which runs keep to until you decide", claims, route="wishes")
    if waiting := links_in_use(plan).filter(answered_at=None).count():
        yield Finding(f"{counted(waiting, 'preference link')} not answered yet", False, route="preference_links")


def _unusable_start(problem: Problem, section: Section) -> str:
    if len(section.given.professors) != 1 or Pin.PROFESSOR in section.pinned or section.cross_listed_with:
        return ""
    (name,) = section.given.professors
    if name == STAFF:
        return "" if problem.settings.allow_staff else "starts as Staff, which the settings don't allow."
    if name not in problem.professor:
        return f"starts with {name}, who has left."
    if name not in problem.course[section.course].professors:
        return f"starts with {name}, who is not listed as able to teach it. List them on the course, or pin them."
    return ""


def _retired_times(plan: Plan, problem: Problem) -> Iterator[Finding]:
    retired = retired_times(plan)
    listing = (each.name for each in problem.courses if retired.intersection(map(str, each.time_slots)))
    text = "lists a retired time among its own slots, and can still be given it."
    return gather("course", "still using a retired slot", (case("course", name, text) for name in listing))


def _dates(plan: Plan, problem: Problem) -> Iterator[Finding]:
    first, last = plan.term.starts_on or date.min, plan.term.ends_on or date.max
    outside = (each for each in problem.sections if each.dates and (each.dates.last < first or each.dates.first > last))
    text = "has dates wholly outside the term. Correct them, or clear them for the whole term."
    yield from gather("section", "dated outside the term", (case("section", each.key, text) for each in outside))
    if problem.sections and not (plan.term.starts_on and plan.term.ends_on):
        yield Finding("Give the term its dates, which calendars need", False, route="plan_settings")


def _other_departments(plan: Plan) -> Iterator[Finding]:
    waiting = Course.objects.filter(plan__term=plan.term_id, plan__published=None).exclude(plan=plan)
    linked = plan.courses.filter(Q(pk__in=waiting.values("incompatible")) | Q(pk__in=waiting.values("take_together")))
    text = "is linked to another department's course, which counts only once that department has published."
    cases = (case("course", name, text) for name in linked.values_list("name", flat=True))
    return gather("course", "waiting on another department", cases)
