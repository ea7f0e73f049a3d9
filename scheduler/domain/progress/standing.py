"""Each department's state, derived from what is stored with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from django.db import models
from django.db.models import Count, Max, Q

from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW
from scheduler.domain.progress.deadlines import dates_of, deadlines_of, today_in
from scheduler.models import Deadlines, Department, Membership, Plan, Professor, Role, Schedule, Term


class State(models.TextChoices):
    NOT_STARTED = "not_started", "Not started"
    WISHES_IN = "wishes_in", "Wishes in"
    DRAFTED = "drafted"
    SUBMITTED = "submitted"
    PUBLISHED = "published"


class Due(NamedTuple):
    """A deadline, as it stands for one department."""

    stage: str
    day: date
    met: bool
    days_left: int  # below 0 once it has passed

    @property
    def days_late(self) -> int:
        return 0 if self.met else max(-self.days_left, 0)


@dataclass
class Standing:
    """``schedule`` is its published one, else its submitted one, else its latest."""

    department: Department
    plan: Plan | None
    state: State = State.NOT_STARTED
    answered: int = 0
    professors: int = 0  # without those who have left, or whose link was revoked before they answered
    schedule: int | None = None
    in_review: int | None = None  # a schedule that waits for the registrar, even beside a published one
    returned: bool = False
    stuck: bool = False  # it has no draft, and its runs have found nothing valid
    awaited: bool = True  # it has records in the term, or a chair or staff who could begin them
    due: list[Due] = field(default_factory=list)

    @property
    def basis(self) -> str:
        if self.state in (State.PUBLISHED, State.SUBMITTED):
            return self.state.value
        return "latest" if self.schedule else ""

    @property
    def overdue(self) -> list[Due]:
        """What the department owes. Publishing is the registrar's, once it has submitted."""
        return [] if self.state == State.SUBMITTED else [each for each in self.due if each.days_late]

    @property
    def days_late(self) -> int:
        return self.overdue[0].days_late if self.overdue else 0

    def has_met(self, stage: str) -> bool:
        """A later stage makes up for an earlier one."""
        if stage == "wishes" and self.state == State.WISHES_IN:
            return self.answered == self.professors
        return list(State).index(self.state) > Deadlines.STAGES.index(stage)


def find_standings(term: Term, departments: Iterable[Department] | None = None) -> list[Standing]:
    """By default of every department, whether it has begun the term or not."""
    every = list(Department.objects.all() if departments is None else departments)
    plans = {each.department_id: each for each in term.plans.filter(department__in=every).select_related("department")}
    answer, revoked = Q(preference_link__answered_at__isnull=False), Q(preference_link__token=None)
    people = Professor.objects.filter(plan__in=plans.values(), active=True).order_by().values_list("plan")
    counts = people.annotate(a=Count("pk", answer), b=Count("pk", answer | ~revoked | Q(preference_link=None)))
    answers = {plan: (answered, asked) for plan, answered, asked in counts}
    latest: dict[int, dict[str, int]] = defaultdict(dict)
    schedules = Schedule.objects.filter(plan__in=plans.values()).order_by().values_list("plan", "state", "valid")
    for key, state, valid, last in schedules.annotate(last=Max("pk")).order_by("last"):
        latest[key][state if valid or state != Schedule.State.RESULT else "attempt"] = last
    members = Membership.objects.filter(role__in=(Role.CHAIR, Role.STAFF), user__is_active=True)
    staffed = set(members.values_list("department", flat=True))
    dates, today, found = dates_of(deadlines_of(term)), today_in(term), []
    for department in every:
        found.append(standing := Standing(department, plan := plans.get(department.pk)))
        if plan:
            standing.answered, standing.professors = answers.get(plan.pk, (0, 0))
            _read_schedules(standing, plan.published_id, latest[plan.pk])
        standing.awaited = bool(plan) or department.pk in staffed
        if standing.awaited:
            standing.due = [Due(each, day, standing.has_met(each), (day - today).days) for each, day in dates.items()]
    return found


def _read_schedules(standing: Standing, published: int | None, latest: dict[str, int]) -> None:
    """``latest`` has the last schedule in each state."""
    standing.in_review = max((latest[state] for state in IN_REVIEW if state in latest), default=None)
    standing.schedule = published or standing.in_review or max(latest.values(), default=None)
    if published:
        standing.state = State.PUBLISHED
    elif standing.in_review:
        standing.state = State.SUBMITTED
    elif latest.keys() & {*ADJUSTABLE, Schedule.State.RESULT}:
        standing.state, standing.returned = State.DRAFTED, Schedule.State.RETURNED in latest
    elif standing.answered:
        standing.state = State.WISHES_IN
    standing.stuck = "attempt" in latest and not standing.has_met("draft")
