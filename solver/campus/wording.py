"""A sentence for each cause of a change, and for each clash that is left."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from solver.campus.outcome import Cause, Change, Clash, Listing
from solver.numbers import join_names
from solver.problem import Pin, SectionKey
from solver.rules.catalog import Violation
from solver.rules.wording import describe, name_rule
from solver.whatif.pins import changed_parts
from solver.whatif.wording import name_part

_BETWEEN = {
    "room_clash": "{others} in {room}",
    "H2": "{others}, which {professor} also teaches",
    "H1": "{others}, which the same students take",
    "parts_overlap": "{others}, which the same students attend",
}


def explain_change(change: Change) -> str:
    """For the class's own department, which is not told what another department's rules say."""
    alike: dict[Cause, list[Listing]] = defaultdict(list)
    for cause in change.causes:
        others = [each for each in cause.clash.classes if each != change.listing]
        alike[replace(cause, clash=replace(cause.clash, classes=())) if cause.clash.rule in _BETWEEN else cause] += (
            others
        )
    return " ".join(dict.fromkeys(_explain(*each, change.listing.department) for each in alike.items()))


def describe_change(change: Change) -> tuple[str, str]:
    """The parts that change, before and after."""
    parts = [part for part in Pin if part in changed_parts(change.before, change.after)]
    before, after = (", ".join(name_part(each, part) for part in parts) for each in (change.before, change.after))
    return before, after


def describe_clash(clash: Clash, reader: str | None = None) -> str:
    """``reader`` is a department. Without one, it is for someone who may see them all."""
    if reader is not None and clash.department not in ("", reader):
        return f"A rule of {clash.department} is not kept{clash.professor and ' for '}{clash.professor}."
    keys = tuple(_marked(each, reader) for each in clash.classes)
    text = describe(Violation(clash.rule, keys, clash.professor, clash.room, clash.detail, stated=clash.stated))
    return f"{clash.department}: {text}" if clash.department and reader is None else text


def _explain(cause: Cause, others: list[Listing], reader: str) -> str:
    clash = cause.clash
    if cause.owner:
        return f"{clash.room} belongs to {cause.owner}, which has {_named(others, cause.owner)} there then."
    if pattern := _BETWEEN.get(clash.rule):
        whom = pattern.format(others=_named(others, reader), room=clash.room, professor=clash.professor)
        return f"It makes way for {whom}." if cause.made_way else f"It clashed with {whom}."
    if clash.rule == "take_together":
        return f"Students could not otherwise take both {clash.detail}."
    if clash.rule == "H3":
        return f"{clash.professor}'s load would otherwise be beyond the tolerance."
    if clash.department not in ("", reader):
        whose = clash.professor and f" for {clash.professor}"
        return f"It would otherwise break a rule that {clash.department} has{whose}."
    if clash.stated:
        beside = f", beside {_named(others, reader)}" if len(others) == 1 else ""
        return f"It would otherwise break {name_rule(clash.stated)}{beside}."
    return f"Otherwise: {describe_clash(clash, reader)}"


def _named(classes: Iterable[Listing], reader: str) -> str:
    return join_names([str(_marked(each, reader)) for each in classes])


def _marked(listing: Listing, reader: str | None) -> SectionKey:
    """With its department, unless that is the reader or the course's name says it."""
    department, key = listing
    return (
        key
        if department in (reader, key.course.partition(" ")[0])
        else key._replace(label=f"{key.label} ({department})")
    )
