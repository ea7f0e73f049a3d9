"""What a campus run takes: each department's submitted schedule beside today's records, or else its published one."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from django.db.models import Max

import solver
from scheduler.domain.drafts.reading import IN_REVIEW, decode_pins, draft_of
from scheduler.domain.drafts.updating import CarriedOver, overrides_of
from scheduler.domain.in_force import InForce
from scheduler.domain.policy.applying import rules_across
from scheduler.domain.problems import add_commitments, read_records
from scheduler.domain.publishing.checking import Check, check_schedule
from scheduler.domain.reconciling.stored import Ground, Particulars
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.domain.sharing import Kind, Sharing
from scheduler.models import Room, Schedule, Term
from solver import SectionKey


class Entry(NamedTuple):
    """A part that has yet to be stored. ``renames`` lead from the schedule's own snapshot to ``problem``."""

    schedule: Schedule
    problem: solver.Problem
    placements: solver.Schedule
    particulars: Particulars
    renames: Renames


def find_submitted(term: Term) -> dict[int, Schedule]:
    """By plan. Of several, it is the one that was last submitted or approved."""
    rows = Schedule.objects.filter(plan__term=term, state__in=IN_REVIEW).select_related(
        "plan__department", "plan__term"
    )
    return {each.plan_id: each for each in rows.annotate(moved=Max("transitions")).order_by("moved", "pk")}


def find_in_force(term: Term, but: Iterable[int]) -> list[Schedule]:
    """The published versions of all plans ``but`` some."""
    published = term.plans.exclude(pk__in=but).values("published")
    return list(Schedule.objects.filter(pk__in=published).select_related("plan__department").order_by("plan_id"))


def read_ground(term: Term, sharing: Sharing) -> Ground:
    owned = Room.objects.filter(plan__term=term, joined_to__owner__isnull=False)
    rows = owned.values_list("plan", "name", "joined_to__owner__name")
    return Ground({sharing.campus_name("room", plan, name): owner for plan, name, owner in rows}, rules_across(term))


def enter_submitted(schedule: Schedule, sharing: Sharing) -> Entry:
    plan, records = schedule.plan, read_records(schedule.plan, with_other_departments=True)
    renames = Renames.since(plan, schedule.snapshot_id, records)
    problem = records.with_settings(**overrides_of(schedule, records))
    placements = renames.schedule(placements_of(schedule))
    particulars = Particulars(
        plan.department.name,
        *_campus_names(schedule, problem, placements, sharing, None),
        split_loads=frozenset(name for name in problem.professor if sharing.row("professor", plan.pk, name).joined_to),
        pins=tuple(sorted(renames.by_section(decode_pins(draft_of(schedule).pins)).items())),
    )
    return Entry(schedule, problem, placements, particulars, renames)


def check_entry(entry: Entry, in_force: InForce) -> Check:
    """The check on publishing, without reading its records again."""
    schedule, placements = entry.schedule, entry.placements
    problem = add_commitments(schedule.plan, entry.problem, placements, in_force)
    return check_schedule(schedule, CarriedOver(problem_of(schedule), problem, placements, entry.renames))


def with_reasons(entry: Entry, in_force: InForce) -> Entry | str:
    """With the broken rules that have a reason. Or else why it can't be published, whatever the run does."""
    check = check_entry(entry, in_force)
    explained = [each for each in check.exceptions if each.reason and not each.pinned]
    accepted, reasons = tuple(each.violation for each in explained), tuple(each.reason for each in explained)
    return check.obstacle or entry._replace(particulars=replace(entry.particulars, accepted=accepted, reasons=reasons))


def enter_published(schedule: Schedule, sharing: Sharing) -> Entry:
    """As it was published, but under today's names for its sections, by which other departments link to them."""
    old, renames = problem_of(schedule), Renames.since(schedule.plan, schedule.snapshot_id)

    def today(key: SectionKey) -> SectionKey:
        return renames.name("section", key) or key

    sections, courses = [], {}
    for each in old.on_record:
        course, label = today(each.key)
        others, whole = tuple(map(today, each.cross_listed_with)), each.part_of and today(each.part_of)
        sections.append(replace(each, course=course, label=label, cross_listed_with=others, part_of=whole))
        courses[course] = replace(old.course[each.course], name=course)
    problem = solver.Problem(old.professors, tuple(courses.values()), (), tuple(sections), old.rooms)
    placements = {today(key): row for key, row in placements_of(schedule).items()}
    names = _campus_names(schedule, problem, placements, sharing, renames)
    return Entry(schedule, problem, placements, Particulars(schedule.plan.department.name, *names), renames)


def _campus_names(
    schedule: Schedule, problem: solver.Problem, placements: solver.Schedule, sharing: Sharing, renames: Renames | None
) -> tuple[dict[str, str], dict[str, str]]:
    """Of its professors and its rooms, where they differ from its own."""

    def differing(kind: Kind, names: Iterable[str]) -> dict[str, str]:
        today = {name: (renames and renames.name(kind, name)) or name for name in names}
        found = {name: sharing.campus_name(kind, schedule.plan_id, now) for name, now in today.items()}
        return {name: known for name, known in found.items() if known != name}

    used = {each.room for each in placements.values() if each.room} - {solver.NO_ROOM}
    return differing("professor", problem.professor), differing("room", {*problem.room, *used})
