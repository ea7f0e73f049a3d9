"""Copying sections, each starting where the earlier term left it."""

from decimal import Decimal
from typing import Any

from django.db.models import Prefetch, QuerySet

from scheduler.domain.bulk import insert_values, update_records
from scheduler.domain.rolling.copier import Copier
from scheduler.domain.rolling.dates import shift_dates
from scheduler.domain.schedules import placements_of
from scheduler.models import Course, Professor, Section, Teaching
from solver import NO_ROOM, STAFF, UNTIMED, Placement


def copy_sections(copier: Copier, keep_pins: bool) -> None:
    teachings = Prefetch("teachings", Teaching.objects.select_related("professor"))
    rows = list(copier.source.sections.select_related("course", "room").prefetch_related(teachings).order_by("pk"))
    sections = _Sections(copier, keep_pins)
    present = copier.target.sections.select_related("course")
    copier.copy(rows, present, lambda row: str(row).casefold(), sections.adjust)
    insert_values(
        Teaching, ("section", "professor", "share"), ((a.pk, b.pk, share) for a, b, share in sections.teachings)
    )
    _cross_list(copier, rows)
    _attach_parts(copier, rows)
    if published := copier.source.published:
        copier.note(f"Sections start as published in {copier.source.term}, version {published.version}", "")
    else:
        copier.note(
            f"Nothing was published, so sections start as they were entered or imported in {copier.source.term}", ""
        )


class _Sections:
    def __init__(self, copier: Copier, keep_pins: bool) -> None:
        self.copier, self.keep_pins = copier, keep_pins
        self.published = placements_of(copier.source.published) if copier.source.published else {}
        self.professors = self._by_name(copier.source.professors.filter(active=True))
        self.rooms = self._by_name(copier.source.rooms.all())
        self.teachings: list[tuple[Section, Professor, Decimal | None]] = []

    def _by_name(self, rows: QuerySet[Any]) -> dict[str, Any]:
        twins = {name: self.copier.twins[rows.model][key] for key, name in rows.values_list("pk", "name")}
        return {name: twin for name, twin in twins.items() if getattr(twin, "active", True)}

    def adjust(self, old: Section, new: Section) -> None:
        new.course, new.cross_listed_with = self.copier.twins[Course][old.course_id], None
        new.part_of, new.crn = None, ""  # the registrar gives each term its own
        if old.cancelled:
            self.copier.note("Sections that were cancelled still are: untick that to offer them", old)
        last = self.published.get(old.key, Placement())
        if not self.keep_pins and (old.pin_professor or old.pin_time or old.pin_room):
            new.pin_professor = new.pin_time = new.pin_room = False
            self.copier.skip("Pins, as you chose", old)
        self._staff(old, new, last)
        self._time(old, new, last)
        room = last.room if last.room and last.room != NO_ROOM and not old.pin_room else str(old.room or "")
        new.room = None if old.no_room else self.rooms.get(room)
        if old.starts_on or old.ends_on:
            self._dates(old, new)
        if new.pin_professor or new.pin_time or new.pin_room:
            self.copier.note("Pins were kept: check that they still apply", old)

    def _staff(self, old: Section, new: Section, last: Placement) -> None:
        shares = {each.professor.name: each.share for each in old.teachings.all()}
        if len(last.professors) == 1 and len(shares) < 2 and not old.pin_professor:
            new.staff = last.professors == (STAFF,)
            shares = {} if new.staff else dict.fromkeys(last.professors)
        if gone := [name for name in shares if name not in self.professors]:
            self.copier.skip("Assignments of a professor who has left", f"{old} ({'; '.join(gone)})")
            shares = dict.fromkeys(name for name in shares if name not in gone)
            new.pin_professor = len(shares) == 1 or (bool(shares) and new.pin_professor)
        self.teachings += [(new, self.professors[name], share) for name, share in shares.items()]

    def _time(self, old: Section, new: Section, last: Placement) -> None:
        if last.meetings and not old.pin_time and old.meetings != str(UNTIMED):
            new.meetings = str(last.meetings)
        if new.meetings in self.copier.retired_times:
            self.copier.skip("Times in a retired slot, and any pin on them", f"{old} ({new.meetings})")
            new.meetings, new.pin_time = "", False

    def _dates(self, old: Section, new: Section) -> None:
        if shifted := shift_dates((old.starts_on, old.ends_on), self.copier.source.term, self.copier.target.term):
            new.starts_on, new.ends_on = shifted
            dates = f"{new.starts_on or 'the start'} to {new.ends_on or 'the end'}"
            self.copier.note("Part-term dates were moved to the same weeks of this term", f"{old} ({dates})")
        else:
            why = "Part-term dates are unchanged, since a term has no first day or this one is too short: set them"
            self.copier.note(why, old)


def _attach_parts(copier: Copier, rows: list[Section]) -> None:
    twins, parts = copier.twins[Section], []
    for old in rows:
        if old.part_of_id and (new := twins[old.pk]) in copier.new:
            new.part_of_id = twins[old.part_of_id].part_of_id or twins[old.part_of_id].pk
            parts.append(new)
    update_records(Section, ["part_of"], parts)


def _cross_list(copier: Copier, rows: list[Section]) -> None:
    twins, listed = copier.twins[Section], []
    for old in rows:
        if not old.cross_listed_with_id or (new := twins[old.pk]) not in copier.new:
            continue
        if (first := twins[old.cross_listed_with_id]) in copier.new:
            new.cross_listed_with = first
            listed.append(new)
        else:
            copier.skip("Cross-listings with a section that was already in this term", f"{old} with {first}")
    update_records(Section, ["cross_listed_with"], listed)
    copier.count("cross-listings", len(listed))
