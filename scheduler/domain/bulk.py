"""Writing many rows with one prepared statement.

SQLite has one writer at a time, and the ORM's own bulk methods spend most of that turn building SQL.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import BinaryField, Field, JSONField, Model, TextField

BATCH = 500  # keys in one query


def insert_values(
    model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]], using: str = DEFAULT_DB_ALIAS
) -> None:
    """Each row has a value for each field in ``names``, which is stored as it is given."""
    fields, quote = _fields(model, names), connections[using].ops.quote_name
    columns, blanks = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    _run(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})", fields, rows, using)


def insert_records(model: Any, records: Sequence[Any]) -> None:
    """New records of one plan, which the caller holds. Each is given its key."""
    if not records:
        return
    names = [field.attname for field in model._meta.concrete_fields if not field.primary_key]
    insert_values(model, names, map(attrgetter(*names), records))
    latest = model.objects.filter(plan=records[0].plan_id).order_by("-pk").values_list("pk", flat=True)
    for record, key in zip(reversed(records), latest[: len(records)], strict=True):
        record.pk, record._state.adding, record._state.db = key, False, DEFAULT_DB_ALIAS


def update_records(model: type[Model], names: Iterable[str], records: Iterable[Model]) -> None:
    fields, quote = _fields(model, [*names, "id"]), connections[DEFAULT_DB_ALIAS].ops.quote_name
    changes = ", ".join(f"{quote(field.column)} = %s" for field in fields[:-1])
    rows = map(attrgetter(*(field.attname for field in fields)), records)
    _run(f"UPDATE {quote(model._meta.db_table)} SET {changes} WHERE id = %s", fields, rows, DEFAULT_DB_ALIAS)


def delete_records(model: type[Model], keys: Sequence[int]) -> None:
    for start in range(0, len(keys), BATCH):
        model._default_manager.filter(pk__in=keys[start : start + BATCH]).delete()


def _fields(model: type[Model], names: Iterable[str]) -> list[Any]:
    return [model._meta.get_field(name) for name in names]


def _run(statement: str, fields: Sequence["Field[Any, Any]"], rows: Iterable[Sequence[Any]], using: str) -> None:
    if prepared := list(_prepared(fields, rows, connections[using])):
        with connections[using].cursor() as cursor:
            cursor.executemany(statement, prepared)


def _prepared(
    fields: Sequence["Field[Any, Any]"], rows: Iterable[Sequence[Any]], connection: Any
) -> Iterator[list[Any]]:
    """Most columns hold a few values many times over."""
    steps: list[Any] = [partial(field.get_db_prep_save, connection=connection) for field in fields]
    steps = [
        step if isinstance(field, BinaryField | JSONField | TextField) else lru_cache(maxsize=1024, typed=True)(step)
        for field, step in zip(fields, steps, strict=True)
    ]
    return ([step(value) for step, value in zip(steps, row, strict=True)] for row in rows)
