"""Joining departments' rows to the campus's records, as an admin chooses."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction

from scheduler.domain.bulk import update_records
from scheduler.domain.campus.following import ROWS
from scheduler.domain.campus.matches import Match, find_matches
from scheduler.domain.campus.saving import hold_plans, insert_new, save_campus_record
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.log import log_change
from scheduler.models import CampusRecord, CampusRoom, Term


@dataclass(frozen=True)
class Decision:
    """What to do about one match that isn't agreed."""

    options: Mapping[str, int] = field(default_factory=dict)  # the position of the one chosen, by field
    shares: Mapping[int, Decimal] = field(default_factory=dict)  # targets, by department
    apart: bool = False  # its rows are different things


@transaction.atomic
def join_records(user: User, term: Term, decisions: Mapping[str, Decision], *, agreed: bool = False) -> int:
    """Join the matches that are decided, by their keys, and with ``agreed`` all that need no decision.

    Gives the number of rows joined. Raises ``Stale`` if a match has changed since it was read.
    """
    hold_plans(term.pk)
    matches = {each.key: each for each in find_matches(term)}
    if not matches.keys() >= decisions.keys():
        raise Stale("Some of these records have changed, or are joined already. Nothing was joined: look again.")
    chosen = [(each, Decision()) for key, each in matches.items() if agreed and each.agreed and key not in decisions]
    chosen += [pair for key, decision in decisions.items() for pair in _settle(matches[key], decision)]
    records = [_record(term, match, decision) for match, decision in chosen]
    _link([match for match, _ in chosen], records)
    for (match, decision), record in zip(chosen, records, strict=True):
        sources = filter(None, (match.record, *match.rows))
        facts = _facts(match, decision)
        if decision.shares or any(getattr(each, name) != value for each in sources for name, value in facts.items()):
            _save(user, record, facts, decision)
    rows = Counter(row.plan for match, _ in chosen for row in match.rows)
    for plan, count in rows.items():
        log_change(user, plan, "joined to the campus's records", f"{count:,} of the rooms, slots and professors")
    return rows.total()


def _settle(match: Match, decision: Decision) -> Iterator[tuple[Match, Decision]]:
    """Of those that are kept apart, any with a disagreement of its own is left for another decision."""
    if decision.apart and match.apart:
        yield from ((each, Decision()) for each in match.apart if each.rows and each.agreed)
        left = [each for each in match.apart if each.rows and not each.agreed]
        yield from ((_first_alone(each), Decision()) for each in left if not each.record)
        return
    for name, options in match.disagreements.items():
        if decision.options.get(name) not in range(len(options)):
            raise Invalid({"options": [f"Choose one of the values of “{name}” for {match.name}."]})
    if decision.shares.keys() != {each.plan.department_id for each in match.sharing}:
        raise Invalid({"shares": [f"Give a share for each department that shares {match.name}, and for no other."]})
    yield match, decision


def _first_alone(match: Match) -> Match:
    """Its record stands for the choice to keep it apart, and the other rows then match that."""
    return Match(match.model, match.name, rows=match.rows[:1])


def _facts(match: Match, decision: Decision) -> dict[str, object]:
    facts = {
        name: options[decision.options[name] if len(options) > 1 else 0].value
        for name, options in match.options.items()
        if options
    }
    if "name" in facts and match.name not in [each.value for each in match.options["name"]]:
        facts["name"] = match.name  # it has a mark, to tell it from a namesake
    return facts


def _record(term: Term, match: Match, decision: Decision) -> CampusRecord:
    """A room that only one department has is that department's."""
    record = match.record or match.model(term=term, **_facts(match, decision))
    if isinstance(record, CampusRoom) and not record.pk and len(match.rows) == 1:
        record.owner_id = match.rows[0].plan.department_id
    return record


def _link(matches: Sequence[Match], records: Sequence[CampusRecord]) -> None:
    rows = defaultdict(list)
    for model in ROWS:
        insert_new(model, records)
    for match, record in zip(matches, records, strict=True):
        for row in match.rows:
            row.joined_to_id = record.pk
            rows[type(row)].append(row)
    for row_model, joined in rows.items():
        update_records(row_model, ["joined_to"], joined)


def _save(user: User, record: CampusRecord, facts: Mapping[str, object], decision: Decision) -> None:
    name = str(record)
    for field_name, value in facts.items():
        setattr(record, field_name, value)
    try:
        save_campus_record(user, record, shares=decision.shares)
    except Refused as error:
        raise Refused(f"{name} can't be joined, so nothing was. {error}") from None
