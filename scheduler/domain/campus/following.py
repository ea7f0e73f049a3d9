"""What a joined row has from the campus's record, and so can't be changed in its department."""

from dataclasses import replace
from decimal import Decimal

from django.contrib.auth.models import User
from django.db.models import Count, Model, Q, QuerySet

import solver
from scheduler import access
from scheduler.models import CampusRecord, CampusRoom, CampusSlot, Person, Plan, Professor, Room, Slot, Term
from solver.numbers import plain_number

Joinable = Room | Slot | Professor
ROWS: dict[type[CampusRecord], type[Joinable]] = {CampusRoom: Room, CampusSlot: Slot, Person: Professor}


def facts_of(record: CampusRecord) -> dict[str, object]:
    return {name: getattr(record, name) for name in record.SHARED}


def locked_fields(user: User | str, row: Model) -> dict[str, str]:
    """The fields that this user can't change in the department, each with the reason."""
    if not isinstance(row, Joinable) or not row.joined_to:
        return {}
    locked = dict.fromkeys(row.joined_to.SHARED, "This is the campus's. A registrar admin changes it for everyone.")
    if isinstance(row, Slot):
        locked["active"] += " To stop using the slot here, delete it."
    is_admin = isinstance(user, User) and access.is_admin(user)
    if isinstance(row, Professor) and not is_admin and row.joined_to.joined.count() > 1:
        locked["credit_target"] = "This is your share of a load that is split. A registrar admin changes the split."
    return locked


def locked_records(plan_id: int) -> frozenset[solver.Record]:
    """Professors whose load is split and slots that the campus has retired, which a department's mends must leave."""
    retired = Slot.objects.filter(plan=plan_id, joined_to__active=False)
    people = (solver.Record("professor", each.name) for each in _with_split_loads(plan_id))
    return frozenset([*people, *(solver.Record("slot", each.meetings) for each in retired)])


def _with_split_loads(plan_id: int) -> QuerySet[Professor]:
    people = Professor.objects.filter(plan=plan_id)
    return people.annotate(departments=Count("joined_to__joined")).filter(departments__gt=1)


def refused_changes(user: User | str, row: Model, stored: Model | None) -> list[tuple[str, str]]:
    """By field. Taking the campus's own value is no such change."""
    if not isinstance(stored, Joinable) or not stored.joined_to:
        return []
    facts = facts_of(stored.joined_to)
    return [
        (name, why)
        for name, why in locked_fields(user, stored).items()
        if getattr(row, name) not in (getattr(stored, name), facts.get(name))
    ]


class CampusFacts:
    """What a department's own files must leave as it is."""

    def __init__(self, plan: Plan) -> None:
        joined = Q(plan=plan.pk, joined_to__isnull=False)
        rooms, people, slots = (
            Room.objects.filter(joined),
            Professor.objects.filter(joined),
            Slot.objects.filter(joined),
        )
        self._rooms = {row.name: solver.Room(row.name, row.seats, tuple(row.features)) for row in rooms}
        self.emails: dict[str, str] = dict(people.values_list("name", "email"))
        self.shares = {row.name: Decimal(plain_number(row.credit_target)) for row in _with_split_loads(plan.pk)}
        self._retired = set(slots.filter(active=False).values_list("meetings", "credits"))

    def keep_in(self, problem: solver.Problem) -> tuple[solver.Problem, list[str]]:
        """With a sentence for each record that the file would have changed."""
        rooms = tuple(self._rooms.get(each.name, each) for each in problem.rooms)
        people = tuple(
            replace(
                each,
                email=self.emails.get(each.name, each.email),
                credit_target=self.shares.get(each.name, each.credit_target),
            )
            for each in problem.professors
        )
        slots = tuple(each for each in problem.slots if (str(each.meetings), each.credits) not in self._retired)
        doubts = [
            *(
                f"{each.name} keeps the campus's seats and features."
                for each in rooms
                if each != problem.room[each.name]
            ),
            *(
                f"{each.name} keeps the campus's email address and split of their load."
                for each in people
                if each != problem.professor[each.name]
            ),
            *(f"The campus has retired {each.meetings}." for each in problem.slots if each not in slots),
        ]
        return (replace(problem, rooms=rooms, professors=people, slots=slots) if doubts else problem), doubts


def count_unjoined(term: Term, *models: type[CampusRecord]) -> int:
    """Departments' rows that could be joined: of these kinds, or of all."""
    in_use = {Slot: Q(active=True), Professor: Q(active=True), Room: Q()}
    kinds = (ROWS[model] for model in models or ROWS)
    return sum(kind.objects.filter(in_use[kind], plan__term=term, joined_to=None).count() for kind in kinds)
