"""How a database's tables stand to this release's."""

from typing import NamedTuple

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.loader import MigrationLoader

from scheduler.domain.errors import Refused


class Schema(NamedTuple):
    is_blank: bool
    is_older: bool
    is_newer: bool


def read_schema(database: str) -> Schema:
    loader = MigrationLoader(connections[database])
    applied, known = set(loader.applied_migrations), set(loader.graph.nodes)
    squashed = {old for each in loader.disk_migrations.values() for old in each.replaces}
    own = {key for key in applied if key[0] == "scheduler"}
    return Schema(not own, bool(known - applied), bool(own - set(loader.disk_migrations) - squashed))


def require_current() -> None:
    schema = read_schema(DEFAULT_DB_ALIAS)
    if schema.is_blank:
        raise Refused("There is no Coursewright data here. Check --data or DATABASE_URL, or start the site once.")
    if schema.is_newer:
        raise Refused("The data is from a later release of Coursewright. Use that release.")
    if schema.is_older:
        raise Refused("The data is from an earlier release. Use that release, or start this one once to upgrade it.")
