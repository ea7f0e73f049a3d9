"""Copying rows from one plan to another, and keeping the report."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

from django.db.models import Model, QuerySet

from scheduler.domain.bulk import insert_records
from scheduler.domain.records.slots import retired_times
from scheduler.domain.records.values import own_fields
from scheduler.models import Plan, RollForward

ALREADY_THERE = "Already in this term, and left as it is"

M = TypeVar("M", bound=Model)


class Copier:
    def __init__(self, source: Plan, target: Plan) -> None:
        self.source, self.target = source, target
        self.report = RollForward(plan=target, source=source, source_name=source.term.name)
        self.twins: dict[type[Model], dict[int, Any]] = defaultdict(dict)  # the target's row, by the source's key
        self.new: set[Model] = set()
        self.retired_times = retired_times(source)

    def copy(
        self,
        rows: Iterable[M],
        present: QuerySet[M],
        identity: Callable[[M], Hashable],
        adjust: Callable[[M, M], None] | None = None,
    ) -> None:
        """Copy the rows that are not among ``present``. ``adjust`` is given each row and its copy, before saving."""
        model, known, copies = present.model, {identity(row): row for row in present}, []
        for row in rows:
            if twin := known.get(identity(row)):
                self.skip(ALREADY_THERE, row)
            else:
                copies.append(twin := self.copy_of(row))
                if adjust:
                    adjust(row, twin)
            self.twins[model][row.pk] = twin
        insert_records(model, copies)
        self.new.update(copies)
        self.count(str(model._meta.verbose_name_plural), len(copies))

    def copy_of(self, row: M) -> M:
        """Not saved yet."""
        return type(row)(plan=self.target, **{field.attname: getattr(row, field.attname) for field in own_fields(row)})

    def count(self, kind: str, total: int) -> None:
        if total:
            self.report.copied[kind] = self.report.copied.get(kind, 0) + total

    def skip(self, why: str, *what: object) -> None:
        self.report.skipped += [[why, str(each)] for each in what]

    def note(self, text: str, *what: object) -> None:
        self.report.notes += [[text, str(each)] for each in what]
