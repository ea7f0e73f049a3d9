"""The one way to reconcile a campus."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random
from time import monotonic
from typing import NamedTuple

from solver.campus.allowances import Allowances
from solver.campus.causes import list_changes
from solver.campus.judging import score_views, sum_up
from solver.campus.lodging import Lodging
from solver.campus.members import list_members
from solver.campus.neighbours import make_views
from solver.campus.outcome import Reconciliation
from solver.campus.records import Campus
from solver.campus.settling import Settler
from solver.campus.sparing import drop_needless, spare
from solver.campus.state import State
from solver.deadline import Deadline

DEFAULT_SECONDS = 45
REPORT_EVERY = 0.25  # seconds


class Headway(NamedTuple):
    seconds: float
    settling: bool  # or else looking for fewer changes
    changes: int


def judge(campus: Campus) -> Reconciliation:
    """The schedules as they stand, with all that lies between them."""
    _, members, ledger = list_members(campus)
    homes = {member: member.home for member in members}
    scored = score_views(campus.rules, homes, ledger)
    return sum_up(scored, homes, Allowances(scored))


def reconcile(
    campus: Campus,
    *,
    change_professors: bool = False,
    time_limit: float = DEFAULT_SECONDS,
    seed: int = 0,
    progress: Callable[[Headway], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Reconciliation:
    """It ends once it stops gaining, and the seed fixes the result of a run that ends well within its limit.

    Whenever it ends, it has broken nothing that was not broken before.
    """
    began, deadline = monotonic(), Deadline(time_limit, should_stop)
    _, members, ledger = list_members(campus)
    homes = {member: member.home for member in members}
    scored = score_views(campus.rules, homes, ledger)
    allowances = Allowances(scored)
    at_first = sum_up(scored, homes, allowances)
    if not at_first.unsettled:
        return at_first
    state = State(homes, ledger, make_views(campus.rules, homes, ledger, any_professor=change_professors), allowances)
    broken = ((view, each) for view, found in scored for each, _ in allowances.beyond(view, found))
    lodging = Lodging(state, ((view, each) for view, each in broken if each.rule == "room_clash"))
    settling, reported = True, began - REPORT_EVERY

    def tick() -> None:
        nonlocal reported
        if progress and (now := monotonic()) - reported >= REPORT_EVERY:
            progress(Headway(now - began, settling, sum(spot != each.home for each, spot in state.spots.items())))
            reported = now

    settler = Settler(state, lodging, Random(seed), change_professors, tick)
    thorough = settler.settle(deadline)
    settling = False
    spare(settler, deadline)
    drop_needless(settler)
    result = sum_up(score_views(campus.rules, state.spots, ledger), state.spots, allowances)
    changes = list_changes(state, lodging, at_first.unsettled, campus.owners)
    cut_short = not thorough and not all(each.pinned for each in result.unsettled)
    return replace(result, changes=changes, clashes_at_first=len(at_first.unsettled), cut_short=cut_short)
