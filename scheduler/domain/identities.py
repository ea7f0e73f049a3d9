"""Which row each name in a snapshot stood for. A problem knows records by name alone, and names can change."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import solver
from scheduler.domain.snapshots import freeze_problem
from scheduler.models import Identities, Plan

Name = str | solver.SectionKey
Rows = dict[str, dict[Name, int]]  # the key of each record's row, by its kind and then its name


class Named(NamedTuple):
    """A kind of record that a problem refers to by name."""

    relation: str  # from a plan to its rows
    columns: tuple[str, ...]  # that make up the name
    records: Callable[[solver.Problem], Mapping[Any, Any]]


NAMED = {
    "professor": Named("professors", ("name",), lambda problem: problem.professor),
    "course": Named("courses", ("name",), lambda problem: problem.course),
    "room": Named("rooms", ("name",), lambda problem: problem.room),
    "section": Named("sections", ("course__name", "label"), lambda problem: problem.recorded),
}


def rows_now(plan: Plan) -> Rows:
    return _decode(
        {kind: getattr(plan, each.relation).order_by().values_list("pk", *each.columns) for kind, each in NAMED.items()}
    )


def rows_then(plan: Plan, snapshot: str) -> Rows:
    """A name is left out where its row isn't known."""
    stored = Identities.objects.filter(plan=plan.pk, snapshot=snapshot).values_list("rows", flat=True).first()
    return _decode(stored or {})


def rows_then_and_now(snapshots: Mapping[int, str]) -> dict[int, tuple[Rows, Rows]]:
    """For one snapshot of each of many plans, by the plan's key, with a fixed number of queries."""
    stored = Identities.objects.filter(plan__in=snapshots, snapshot__in=snapshots.values())
    then = {plan: rows for plan, key, rows in stored.values_list("plan", "snapshot", "rows") if snapshots[plan] == key}
    now: dict[int, dict[str, list[Any]]] = {plan: {kind: [] for kind in NAMED} for plan in snapshots}
    for kind, each in NAMED.items():
        rows = getattr(Plan, each.relation).field.model.objects.filter(plan__in=snapshots).order_by()
        for row in rows.values_list("plan", "pk", *each.columns):
            now[row[0]][kind].append(row[1:])
    return {plan: (_decode(then.get(plan, {})), _decode(now[plan])) for plan in snapshots}


def freeze_records(plan: Plan, problem: solver.Problem) -> str:
    """Store a problem of the plan's with the row behind each name, and give the key of its snapshot.

    Where it was stored before, a row that is still there keeps its place, whatever it is called by now.
    """
    snapshot = freeze_problem(problem)
    then, now, rows = rows_then(plan, snapshot), rows_now(plan), {}
    for kind, each in NAMED.items():
        lasting = _lasting(then[kind], now[kind])
        taken, names = set(lasting.values()), each.records(problem)
        rows[kind] = then[kind] | {name: pk for name, pk in now[kind].items() if name in names and pk not in taken}
        rows[kind] |= lasting
    if rows != then:
        _store(plan, snapshot, rows)
    return snapshot


def forget_deleted(plan: Plan) -> None:
    """For when a file has removed records: it has names alone, so it may have meant to rename them."""
    snapshots = list(Identities.objects.filter(plan=plan).values_list("snapshot", flat=True))
    now = rows_now(plan) if snapshots else {}
    for snapshot in snapshots:
        then = rows_then(plan, snapshot)
        if (rows := {kind: _lasting(then[kind], now[kind]) for kind in NAMED}) != then:
            _store(plan, snapshot, rows)


def _lasting(then: Mapping[Name, int], now: Mapping[Name, int]) -> dict[Name, int]:
    keys = set(now.values())
    return {name: pk for name, pk in then.items() if pk in keys}


def _store(plan: Plan, snapshot: str, rows: Rows) -> None:
    lists = {
        kind: [[pk, name] if isinstance(name, str) else [pk, *name] for name, pk in keys.items()]
        for kind, keys in rows.items()
    }
    Identities.objects.update_or_create(plan=plan, snapshot_id=snapshot, defaults={"rows": lists})


def _decode(lists: Mapping[str, Any]) -> Rows:
    return {
        kind: {name[0] if len(name) == 1 else solver.SectionKey(*name): pk for pk, *name in lists.get(kind, ())}
        for kind in NAMED
    }
