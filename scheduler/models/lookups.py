"""Matching text whatever its case. SQLite knows the case of A to Z alone, so there Python folds it."""

import json
import unicodedata
from typing import Any

from django.db import models
from django.db.backends.signals import connection_created
from django.db.models import lookups
from django.dispatch import receiver


def _fold(text: object) -> str | None:
    return None if text is None else unicodedata.normalize("NFC", str(text)).casefold()


def _fold_json(text: str | None) -> str | None:
    """It is stored with its accents escaped."""
    return _fold(json.dumps(json.loads(text), ensure_ascii=False) if text and "\\u" in text else text)


@receiver(connection_created)
def _teach_sqlite(connection: Any, **_: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function("fold", 1, _fold, deterministic=True)
        connection.connection.create_function("fold_json", 1, _fold_json, deterministic=True)


class _Folded(lookups.BuiltinLookup):
    def as_sqlite(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        (column, first), (pattern, second) = (
            self.process_lhs(compiler, connection),
            self.process_rhs(compiler, connection),
        )
        fold = "fold_json" if isinstance(self.lhs.output_field, models.JSONField) else "fold"
        return f"{fold}({column}) LIKE fold({pattern}) ESCAPE '\\'", [*first, *second]


class _IContains(_Folded, lookups.IContains):
    pass


class _IExact(_Folded, lookups.IExact):
    pass


for _field in (models.CharField, models.TextField):
    _field.register_lookup(_IContains)
    _field.register_lookup(_IExact)
models.JSONField.register_lookup(_IContains)
