"""Taking the campus's records along into another term, and joining the copied rows to them."""

from collections.abc import Iterable
from typing import TypeVar, cast

from django.contrib.auth.models import User

from scheduler.domain.bulk import update_records
from scheduler.domain.campus.following import ROWS, Joinable
from scheduler.domain.campus.matches import row_of
from scheduler.domain.campus.saving import follow, insert_new
from scheduler.domain.errors import Refused
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.rolling.copier import Copier
from scheduler.domain.sharing import Roster
from scheduler.models import CampusRecord, Term

R = TypeVar("R", bound=CampusRecord)
_NOT_COPIED = {"id", "term_id", "revision", "rolled_from_id"}


def carry_records(model: type[R], records: Iterable[R], term: Term) -> dict[int, R]:
    """What each is in ``term``, by its own key: a copy made before, one that is the same, or a new copy."""
    present = cast(list[R], list(model.objects.filter(term=term)))
    copied, named = {each.rolled_from_id: each for each in present}, {row_of(each).name: each for each in present}
    roster, twins, new = Roster(map(row_of, present)), {}, []
    for record in records:
        same = roster.find(row := row_of(record))
        if not (twin := copied.get(record.pk) or (same and named[same.name])):
            values = {f.attname: getattr(record, f.attname) for f in model._meta.fields if f.attname not in _NOT_COPIED}
            values |= {"name": roster.spell(row)} if row.name in named else {}  # a namesake with another campus ID
            new.append(twin := model(term=term, rolled_from_id=record.pk, **values))
        twins[record.pk] = twin
    insert_new(model, new)
    return twins


def join_copies(user: User, copier: Copier) -> None:
    """A copy takes the facts that the campus has for the new term. Rows that were there already are left alone."""
    term = copier.target.term
    take_turn(term)  # one carrier at a time
    for model, row_model in ROWS.items():
        sources = row_model.objects.filter(plan=copier.source, joined_to__isnull=False).select_related("joined_to")
        copies = copier.twins[row_model]
        pairs = [(each.joined_to, copies[each.pk]) for each in sources if copies.get(each.pk) in copier.new]
        twins = carry_records(model, (record for record, _ in pairs), term)
        taken = set(row_model.objects.filter(plan=copier.target).values_list("joined_to", flat=True))
        joined = []
        for record, row in pairs:
            twin = twins[record.pk]
            if twin.pk not in taken and _takes_facts(user, row, twin):
                row.joined_to_id = twin.pk
                taken.add(twin.pk)
                joined.append(row)
            else:
                copier.note("Not joined to the campus's records in this term, which have changed", row)
        update_records(row_model, ["joined_to"], joined)


def _takes_facts(user: User, row: Joinable, record: CampusRecord) -> bool:
    try:
        follow(user, row, record)
    except Refused:
        row.refresh_from_db()
        return False
    return True
