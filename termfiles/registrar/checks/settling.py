"""Takes the most likely reading of a table that adds up, and says what is still in doubt."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from termfiles.registrar.checks.evidence import Finding, Reading
from termfiles.registrar.checks.sense import find_nonsense
from termfiles.registrar.checks.unused import find_unused
from termfiles.registrar.columns.content import is_full_name
from termfiles.registrar.columns.headings import is_decoy, suggested_roles
from termfiles.registrar.columns.tables import Table
from termfiles.registrar.results import Basis, Column, Doubt
from termfiles.registrar.roles import Role

_MOST_TRIES = 4

Roles = Mapping[int, Role]


def settle(first: Reading, read_with: Callable[[Roles], Reading]) -> tuple[Reading, list[Doubt]]:
    """Another reading must leave fewer than half as many rows in doubt. The user's own choices always stand."""
    best, findings = first, _check(first)
    taken: dict[int, Role] = {}
    tried: list[Roles] = []
    while len(tried) < _MOST_TRIES and (
        roles := next((each for each in _tries(best.table, findings) if each not in tried), None)
    ):
        tried.append(roles)
        other = read_with({**taken, **roles})
        if other.rows and 2 * _weight(left := _check(other)) < _weight(findings):
            best, findings, taken = other, left, {**taken, **roles}
    layout = best.table.layout
    doubts = (Doubt(each.reason, layout, each.column, each.mend, each.stops) for each in findings)
    return best, list(doubts)


def _check(reading: Reading) -> list[Finding]:
    return [*find_nonsense(reading), *find_unused(reading)]


def _weight(findings: list[Finding]) -> int:
    return sum(each.rows for each in findings)


def _tries(table: Table, findings: list[Finding]) -> Iterator[Roles]:
    chosen = {column.role for column in table.layout.columns if column.basis is Basis.CHOSEN}
    for finding in sorted(findings, key=lambda each: -each.rows):
        yield from (roles for roles in finding.tries if chosen.isdisjoint(roles.values()))
        if finding.column and finding.column.role is Role.PROFESSOR and Role.PROFESSOR not in chosen:
            for column in table.layout.columns:
                if column.role is Role.IGNORED and column.basis is not Basis.CHOSEN and _names_people(table, column):
                    yield {column.position: Role.PROFESSOR, finding.column.position: Role.IGNORED}


def _names_people(table: Table, column: Column) -> bool:
    header = table.headers[column.position]
    fits = Role.PROFESSOR in (hints := suggested_roles(header)) or not hints
    return fits and not is_decoy(header) and len(column.samples) > 1 and all(map(is_full_name, column.samples))
