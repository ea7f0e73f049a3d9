"""Copying every stored row from one database to another with the same tables."""

from itertools import islice

from django.apps import apps
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.management.color import no_style
from django.db import connections, transaction
from django.db.models import Model

from scheduler.domain.bulk import insert_values
from scheduler.models import Worker

BATCH = 500


def kept_models() -> list[type[Model]]:
    """Accounts and all of the application's tables. Sessions, lockouts and workers belong to the moment."""
    own = apps.get_app_config("scheduler").get_models(include_auto_created=True)
    return [User, *(model for model in own if model is not Worker)]


def holds_data(database: str) -> bool:
    tables = connections[database].introspection.table_names()
    return any(each._meta.db_table in tables and each._base_manager.using(database).exists() for each in kept_models())


def copy_rows(source: str, target: str) -> int:
    """Replace the target's rows with the source's as of one moment. Keys are checked at the end, so order is free."""
    models, operations = kept_models(), connections[target].ops
    tables = [model._meta.db_table for model in models] + [Session._meta.db_table]
    with transaction.atomic(using=source), transaction.atomic(using=target), connections[target].cursor() as cursor:
        if connections[source].vendor == "postgresql":
            connections[source].cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        operations.execute_sql_flush(operations.sql_flush(no_style(), tables, allow_cascade=True))
        rows = sum(_copy_table(model, source, target) for model in models)
        for statement in operations.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    return rows


def _copy_table(model: type[Model], source: str, target: str) -> int:
    """In plain SQL, since saving a model would stamp it with the present time."""
    names, copied = [field.attname for field in model._meta.concrete_fields], 0
    rows = model._base_manager.using(source).order_by("pk").values_list(*names).iterator(BATCH)
    while batch := list(islice(rows, BATCH)):
        insert_values(model, names, batch, target)
        copied += len(batch)
    return copied
