"""Departments' rows that are not joined to the campus yet, grouped by what they stand for, and where they disagree."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from scheduler.domain.campus.following import ROWS, Joinable
from scheduler.domain.records.describing import text_of
from scheduler.domain.sharing import Row, name_alike
from scheduler.models import CampusRecord, CampusSlot, Person, Term

CAMPUS = "the campus"


class Option(NamedTuple):
    value: Any  # of a field
    holders: list[str]  # the departments that have it

    @property
    def text(self) -> str:
        return text_of(self.value).replace(" | ", ", ") or "none"


@dataclass
class Match:
    model: type[CampusRecord]
    name: str
    record: CampusRecord | None = None
    rows: list[Joinable] = field(default_factory=list)  # to be joined
    joined: list[Any] = field(default_factory=list)  # a person's professors that are joined already
    apart: "list[Match]" = field(default_factory=list)  # what it falls into, if its rows may be different things

    @cached_property
    def key(self) -> str:
        """It changes with any of its records, so that a choice made on an older reading matches nothing."""
        read = [each and (each.pk, each.revision) for each in (self.record, *self.rows, *self.joined)]
        return hashlib.sha256(repr((self.model.__name__, read)).encode()).hexdigest()[:16]

    @cached_property
    def options(self) -> dict[str, list[Option]]:
        """Each field's values: the campus's, then the commonest. A blank email or ID is no value."""
        found = {}
        for name in self.model.SHARED:
            options: dict[object, Option] = {}
            for source in filter(None, (self.record, *self.rows)):
                if (value := getattr(source, name)) != "":
                    same = frozenset(value) if isinstance(value, list) else value
                    holder = source.plan.department.name if isinstance(source, Joinable) else CAMPUS
                    options.setdefault(same, Option(value, [])).holders.append(holder)
            found[name] = sorted(options.values(), key=lambda each: (each.holders[0] is not CAMPUS, -len(each.holders)))
        if features := [each.value for each in found.get("features", ())]:
            every = list(dict.fromkeys(each for listed in features for each in listed))
            found["features"] += [Option(every, [])] if set(every) not in map(set, features) else []
        return found

    @property
    def disagreements(self) -> dict[str, list[Option]]:
        return {name: options for name, options in self.options.items() if len(options) > 1}

    @property
    def sharing(self) -> list[Any]:
        """The professors between whom a person's load has to be split."""
        return everyone if self.model is Person and len(everyone := [*self.joined, *self.rows]) > 1 else []

    @property
    def kind(self) -> str:
        return str(ROWS[self.model]._meta.verbose_name)

    @property
    def may_part(self) -> bool:
        return bool(self.apart)

    @property
    def agreed(self) -> bool:
        return not (self.disagreements or self.sharing or self.apart)


def find_matches(term: Term) -> list[Match]:
    """Professors who have left and retired slots stay their departments' own."""
    plans, found = term.plans.select_related("department").in_bulk(), list[Match]()
    for model, row_model in ROWS.items():
        stored = row_model.objects.filter(plan__term=term).order_by("pk")
        rows = [row for row in stored.filter(joined_to=None) if getattr(row, "active", True)]
        records: list[CampusRecord] = list(model.objects.filter(term=term)) if rows else []
        joined: list[Joinable] = list(stored.exclude(joined_to=None)) if rows and model is Person else []
        for row in (*rows, *joined):
            row.plan = plans[row.plan_id]
        taken = list(stored.exclude(joined_to=None).values_list("plan", "joined_to")) if rows else []
        matches = _group(model, records, rows, taken)
        by_record = {each.record.pk: each for each in matches if each.record}
        for row in joined:
            by_record[row.joined_to_id or 0].joined.append(row)
        found += sorted((each for each in _with_doubles(matches, taken) if each.rows), key=lambda each: each.name)
    return found


def row_of(record: CampusRecord | Joinable, link: int | None = None) -> Row:
    if meetings := getattr(record, "meetings", ""):
        return Row(f"{meetings} ({text_of(getattr(record, 'credits', ''))} cr.)", link)
    return Row(str(record), link, getattr(record, "campus_id", ""))


def _group(
    model: type[CampusRecord], records: list[CampusRecord], rows: list[Joinable], taken: list[tuple[int, int]]
) -> list[Match]:
    known = {each.pk: row_of(each, each.pk) for each in records}
    own = [(row.plan_id, row_of(row)) for row in rows]
    names, _ = name_alike([*((0, each) for each in known.values()), *((plan, known[key]) for plan, key in taken), *own])
    matches = {(name := names[0, known[each.pk]]): Match(model, name, each) for each in records}
    for row, key in zip(rows, own, strict=True):
        matches.setdefault(names[key], Match(model, names[key])).rows.append(row)
    return list(matches.values())


def _with_doubles(matches: list[Match], taken: list[tuple[int, int]]) -> Iterator[Match]:
    """One time with different credits, or one name with different IDs, may be a mistake if no department has both."""
    alike, holders = defaultdict(list), defaultdict(list)
    for plan, key in taken:
        holders[key].append(plan)
    for each in matches:
        alike[str(each.record or each.rows[0]).casefold()].append(each)
    for group in alike.values():
        model, records = group[0].model, [each.record for each in group if each.record]
        rows = [row for each in group for row in each.rows]
        plans = [*(row.plan_id for row in rows), *(plan for each in records for plan in holders[each.pk])]
        if model in (CampusSlot, Person) and len(group) > 1 >= len(records) and len(set(plans)) == len(plans):
            joined = [row for each in group for row in each.joined]
            yield Match(model, str(rows[0]), next(iter(records), None), rows, joined, apart=group)
        else:
            yield from group
