"""Cross-listed sections are one class: all point to its first section, and share a professor, a time and a room."""

from collections.abc import Collection

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from scheduler.domain.errors import Invalid
from scheduler.domain.problems import read_records
from scheduler.domain.records.revisions import revise
from scheduler.domain.records.teams import side_effect, store_team
from scheduler.domain.records.values import read_related
from scheduler.models import Section
from solver.faults import find_faults

# What the names of a class share. Fields in one group are copied together.
_SHARED = (
    ("team", "staff"),
    ("meetings",),
    ("room", "no_room"),
    ("starts_on", "ends_on"),
    ("pin_professor",),
    ("pin_time",),
    ("pin_room",),
)
_PINNED = {"pin_professor": "team", "pin_time": "meetings", "pin_room": "room"}


def classmates(section: Section) -> QuerySet[Section]:
    first = section.cross_listed_with_id or section.pk
    return Section.objects.filter(Q(pk=first) | Q(cross_listed_with=first)).exclude(pk=section.pk)


def join_class(section: Section, stored: Section | None) -> None:
    """Point a section, and any that point to it, at the first section of the class that it names."""
    named = section.cross_listed_with
    if not named or (stored and stored.cross_listed_with_id == named.pk):
        return
    first = Section.objects.get(pk=named.pk).cross_listed_with
    if stored and first == stored:  # it names one of its own other names, which takes its place as the first
        revise(Section.objects.filter(pk=named.pk), cross_listed_with=None)
    elif first:
        section.cross_listed_with = first
    if stored:
        revise(stored.also_listed_as.all(), cross_listed_with=section.cross_listed_with)


def share_with_class(user: User | str, section: Section, changed: Collection[str]) -> None:
    """Carry a saved edit to the section's other names. One that has just joined must agree with them instead."""
    if not (others := list(classmates(section))):
        return
    if not changed or "cross_listed_with" in changed:
        _refuse_disagreement(section, others)
        return
    changed = {*changed, *(value for pin, value in _PINNED.items() if pin in changed)}
    names = [name for group in _SHARED if changed.intersection(group) for name in group]
    for other in others if names else ():
        with side_effect(user, other):
            for name in names:
                if name == "team":
                    store_team(other, read_related(section)["team"])
                else:
                    setattr(other, name, getattr(section, name))
            other.pin_professor &= other.staff or other.teachings.exists()
            other.pin_time &= bool(other.meetings)
            other.pin_room &= bool(other.room_id) or other.no_room


def _refuse_disagreement(section: Section, others: list[Section]) -> None:
    names = {str(each) for each in (section, *others)}
    faults = find_faults(read_records(section.plan))
    if found := [fault.text for fault in faults if fault.record.kind == "section" and fault.record.name in names]:
        raise Invalid({"cross_listed_with": found})


def hand_over_classes(going: QuerySet[Section]) -> None:
    """Keep a class together when its first section is deleted: the next one takes its place."""
    firsts: dict[int | None, Section] = {}
    for section in Section.objects.filter(cross_listed_with__in=going).exclude(pk__in=going).order_by("pk"):
        first = firsts.setdefault(section.cross_listed_with_id, section)
        revise(Section.objects.filter(pk=section.pk), cross_listed_with=None if first is section else first)
