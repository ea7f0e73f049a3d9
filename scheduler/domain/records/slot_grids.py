"""Standard grids of time slots, for a term to start from."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.bulk import insert_records
from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import take_turn
from scheduler.models import Plan, Slot
from solver.numbers import plain_number
from solver.times import DAYS, Meeting


@dataclass(frozen=True)
class SlotGrid:
    """Classes of one length, one after another on each set of ``days``. Times are minutes after midnight."""

    key: str
    title: str
    days: tuple[str, ...]
    minutes: int
    credits: Decimal
    first_start: int = 8 * 60
    gap: int = 15
    ends_by: int = 17 * 60 + 30
    usual: bool = False  # most departments start from it

    @property
    def starts(self) -> range:
        return range(self.first_start, self.ends_by - self.minutes + 1, self.minutes + self.gap)

    def slot(self, days: str, start: int) -> solver.Slot:
        meetings = solver.Meetings(Meeting(DAYS.index(day), start, start + self.minutes) for day in days)
        return solver.Slot(meetings, self.credits)

    @property
    def slots(self) -> list[solver.Slot]:
        return [self.slot(days, start) for days in self.days for start in self.starts]


_EVENING, _NIGHT = 18 * 60, 21 * 60 + 30
STANDARD_GRIDS = (
    SlotGrid("mwf50", "MWF, 50 minutes", ("MWF",), 50, Decimal(3), gap=10, usual=True),
    SlotGrid("tr75", "TR, 75 minutes", ("TR",), 75, Decimal(3), usual=True),
    SlotGrid("mw75", "MW, 75 minutes", ("MW",), 75, Decimal(3)),
    SlotGrid("two80", "Two days, 80 minutes", ("MW", "TR"), 80, Decimal(3), gap=10),
    SlotGrid("four50", "Four days, 50 minutes", ("MTWR", "MTWF", "MTRF", "MWRF"), 50, Decimal(4), gap=10),
    SlotGrid("two110", "Two days, 110 minutes", ("MW", "TR"), 110, Decimal(4), gap=10, ends_by=18 * 60),
    SlotGrid("two50", "Two days, 50 minutes", ("MW", "TR"), 50, Decimal(2), gap=10),
    SlotGrid("evening75", "Two evenings, 75 minutes", ("MW", "TR"), 75, Decimal(3), _EVENING, ends_by=_NIGHT),
    SlotGrid("evening", "One evening a week", tuple("MTWR"), 165, Decimal(3), _EVENING, ends_by=_NIGHT),
    SlotGrid("lab", "Three-hour labs", tuple("MTWRF"), 170, Decimal(1), gap=10),
)


def stored_slots(plan: Plan) -> dict[solver.Slot, bool]:
    """Each with whether it is in use."""
    rows = plan.slots.values_list("meetings", "credits", "active")
    return {solver.Slot(solver.Meetings.parse(text), credits): active for text, credits, active in rows}


@transaction.atomic
def add_slots(user: User | str, plan: Plan, slots: Iterable[solver.Slot]) -> list[solver.Slot]:
    """Gives those that the plan lacked. A retired slot stays retired."""
    take_turn(plan)
    stored = stored_slots(plan)
    new = [slot for slot in dict.fromkeys(slots) if slot not in stored]
    insert_records(Slot, [Slot(plan=plan, meetings=str(slot.meetings), credits=slot.credits) for slot in new])
    if new:
        changes = ((str(slot.meetings), "", f"Credits: {plain_number(slot.credits)}") for slot in new)
        log_change(user, plan, "added", "a time slot" if len(new) == 1 else f"{len(new):,} time slots", changes)
    return new
