"""An export's rooms, slots and people, laid over the campus's without wiping what an admin has entered."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any, TypeVar

import solver
from scheduler.domain.imports.changes import Change
from scheduler.domain.imports.matching import Spelling
from scheduler.domain.records.describing import describe_record, list_changes
from scheduler.models import CampusRecord, CampusRoom, CampusSlot, Person, Term
from solver.numbers import plain_number
from termfiles.registrar import ImportedTerm

R = TypeVar("R", bound=CampusRecord)
_KINDS = {CampusRoom: "room", CampusSlot: "time slot", Person: "professor"}


class CampusRecords:
    """The records that the file has, as they will be, and ``found`` with their names and facts. Nothing is saved."""

    def __init__(self, term: Term, found: ImportedTerm) -> None:
        self._term, self._before = term, dict[CampusRecord, dict[str, str]]()
        rooms = {each.name: each for each in CampusRoom.objects.filter(term=term.pk)}
        people = {each.name: each for each in Person.objects.filter(term=term.pk)}
        slots = list(CampusSlot.objects.filter(term=term.pk))
        problem, ids = found.problem, found.campus_ids
        spelling = _spelling(rooms, people, found)
        self.rooms = [
            self._merge(CampusRoom, rooms.get(name), name, each.name, seats=each.seats, features=list(each.features))
            for each in problem.rooms
            for name in [spelling.rooms[each.name]]
        ]
        self.people = [
            self._merge(Person, people.get(name), name, each.name, campus_id=ids.get(each.name, ""), email=each.email)
            for each in problem.professors
            for name in [spelling.professors[each.name]]
        ]
        self.slots = list({id(each): each for each in self._slots(slots, problem)}.values())
        self.other_slots = [each for each in slots if each.active and not each.as_imported]  # added by hand
        problem = spelling.respell(replace(problem, rules=()))
        problem = replace(
            problem,
            rooms=tuple(solver.Room(each.name, each.seats, tuple(each.features)) for each in self.rooms),
            professors=tuple(replace(a, email=b.email) for a, b in zip(problem.professors, self.people, strict=True)),
            slots=tuple(to_slot(each) for each in self.slots if each.active),
        )
        self.found = replace(
            found, problem=problem, campus_ids={p.name: p.campus_id for p in self.people if p.campus_id}
        )

    def __iter__(self) -> Iterator[CampusRecord]:
        return iter((*self.people, *self.slots, *self.rooms))

    def _merge(self, model: type[R], stored: R | None, name: str, in_file: str, **values: Any) -> R:
        """A value follows the export while it is blank, or as the last one gave it. One that the export lacks stays."""
        record, values = (
            stored or model(term=self._term, name=name),
            {k: v for k, v in values.items() if v or not stored},
        )
        if stored:
            self._before[stored] = describe_record(stored, {})
        for field, value in values.items():
            if not stored or getattr(record, field) in ("", record.as_imported.get(field)):
                setattr(record, field, value)
        record.as_imported = {**record.as_imported, **values, "name": in_file}
        return record

    def _slots(self, stored: list[CampusSlot], problem: solver.Problem) -> Iterator[CampusSlot]:
        known = {(each.as_imported.get("meetings"), each.as_imported.get("credits")): each for each in stored}
        known |= {(each.meetings, plain_number(each.credits)): each for each in stored}
        for each in problem.slots:
            meetings, credits = str(each.meetings), plain_number(each.credits)
            record = known.get((meetings, credits)) or CampusSlot(
                term=self._term, meetings=meetings, credits=each.credits
            )
            record.as_imported = record.as_imported or {"meetings": meetings, "credits": credits}
            yield record

    def is_edited(self, record: CampusRecord) -> bool:
        return bool(record.pk) and record in self._before and self._before[record] != describe_record(record, {})

    def list_changes(self) -> list[Change]:
        changes = []
        for record in (each for each in self if not each.pk or self.is_edited(each)):
            before = self._before[record] if record.pk else {}
            values = list_changes(record, before, describe_record(record, {}))
            shown = tuple(each for each in values if each[0] not in ("Name", "Meetings", "Active"))
            changes.append(Change("changed" if record.pk else "created", _KINDS[type(record)], str(record), shown))
        return changes


def to_slot(record: CampusSlot) -> solver.Slot:
    return solver.Slot(solver.Meetings.parse(record.meetings), Decimal(plain_number(record.credits)))


def _spelling(rooms: Mapping[str, CampusRoom], people: Mapping[str, Person], found: ImportedTerm) -> Spelling:
    """A record that an admin has renamed is still known by the name that exports give it."""
    stored = solver.Problem(
        professors=tuple(solver.Professor(name, Decimal(0)) for name in people),
        rooms=tuple(solver.Room(name, 0) for name in rooms),
    )
    ids = {name: each.campus_id for name, each in people.items() if each.campus_id}
    renamed = {
        (kind, each.as_imported["name"]): name
        for kind, records in (("professor", people), ("room", rooms))
        for name, each in records.items()
        if each.as_imported
    }
    return Spelling(stored, ids, found.problem, found.campus_ids, renamed)
