"""Why each class changes: what it would break if it alone had stayed."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping

from solver.campus.judging import matter_of, once_each
from solver.campus.ledger import NOWHERE
from solver.campus.lodging import Lodging
from solver.campus.members import Member
from solver.campus.outcome import Cause, Change, Clash
from solver.campus.state import State


def list_changes(
    state: State, lodging: Lodging, at_first: tuple[Clash, ...], owners: Mapping[str, str]
) -> tuple[Change, ...]:
    """``at_first`` are the clashes of the schedules as they were submitted."""
    known: set[Hashable] = set(map(matter_of, at_first))
    moved = {member.listing: member for member, spot in state.spots.items() if spot != member.home}

    def cause(member: Member, clash: Clash) -> Cause:
        others = [each for each in clash.classes if each != member.listing]
        owner = owners.get(clash.room) if clash.rule == "room_clash" else None
        to_owner = owner != member.party.name and any(each.department == owner for each in others)
        made_way = matter_of(clash) not in known and any(each in moved for each in others)
        return Cause(clash, made_way, owner if owner and to_owner else "")

    changes = []
    for member in moved.values():
        causes = (cause(member, clash) for clash in once_each(_clashes_at_home(state, lodging, member)))
        ordered = tuple(sorted(causes, key=lambda each: (each.clash.rule == "room_clash", each.made_way)))
        after = member.placement(state.spots[member])
        changes.append(Change(member.listing, member.klass.name, member.given, after, ordered))
    return tuple(changes)


def _clashes_at_home(state: State, lodging: Lodging, member: Member) -> Iterator[Clash]:
    home, before = member.home, dict(state.broken)
    state.move(member, home)
    worse = [
        rules for rules, faults in state.broken.items() if faults > before.get(rules, 0) or state.counts[rules].new
    ]
    broken = [(rules.tallies.view, each) for rules in worse for each in state.counts[rules].broken]
    rivals = lodging.double_booked(member) if home.room != NOWHERE else []
    state.undo(0)
    naming = [(view, each) for view, each in broken if member in view.named_in(each)]
    yield from (view.clash(each) for view, each in (*state.broken_alone(member, home), *(naming or broken)))
    for rival in rivals:
        yield Clash("room_clash", (member.listing, rival.listing), room=state.ledger.room_names[home.room])
