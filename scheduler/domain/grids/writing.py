"""A plan's records of one kind, changed in memory and written with a statement or two."""

from typing import Generic, TypeVar

from scheduler.domain.bulk import insert_records, update_records
from scheduler.models import Course, Plan, Professor, Room, Section

R = TypeVar("R", bound=Section | Professor | Course | Room)


class Written(Generic[R]):
    def __init__(self, plan: Plan, model: type[R]) -> None:
        self._plan, self._model = plan, model
        self._fields = [each.attname for each in model._meta.concrete_fields if not each.primary_key]
        self.stored: dict[int, R] = {row.pk: row for row in model._default_manager.filter(plan=plan).order_by()}  # type: ignore[misc]
        self._new: list[R] = []
        self._before: dict[int, list[object]] = {}

    def edit(self, key: int | None = None) -> R:
        """The record to change, or with no key a new one."""
        if key is None:
            self._new.append(self._model(plan_id=self._plan.pk))
            return self._new[-1]
        self._before.setdefault(key, self._values(self.stored[key]))
        return self.stored[key]

    def save(self) -> None:
        """Only those that differ are written. New records get their keys."""
        changed = [self.stored[key] for key, old in self._before.items() if self._values(self.stored[key]) != old]
        update_records(self._model, self._fields, changed)
        insert_records(self._model, self._new)
        self.stored |= {record.pk: record for record in self._new}
        self._new, self._before = [], {}

    def _values(self, record: R) -> list[object]:
        return [getattr(record, name) for name in self._fields]
