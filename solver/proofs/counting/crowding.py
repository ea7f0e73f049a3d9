"""More classes than their times can hold: for a set of incompatible courses, a professor, the rooms or the cap."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from solver.classes import Class
from solver.deadline import Deadline
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import MOST_NAMED, class_names, limit_sentences, listing, opening, time_names
from solver.proofs.cliques import covering_cliques, kept_apart
from solver.proofs.counting.peaks import find_tolls
from solver.proofs.domains import NO_TIME, Domains, time_fixed, wholly_pinned
from solver.proofs.needs import Need, NeedKind, scheduled
from solver.proofs.packing import Packing
from solver.proofs.scope import date_groups, essential_limits, separations
from solver.proofs.sets import union
from solver.proofs.ties import candidates
from solver.proofs.totals import hard_totals

MOST_SETS = 40  # of times, or of rooms, that one check tries


def crowding_causes(domains: Domains, times: Mapping[Class, int], deadline: Deadline) -> Iterator[Cause]:
    """``times`` has each class's open times."""
    crowding = _Crowding(domains, {klass: each for klass, each in times.items() if each > NO_TIME}, deadline)
    for check in (crowding.incompatible, crowding.professors, crowding.rooms, crowding.caps):
        yield from check()


class _Crowding:
    def __init__(self, domains: Domains, times: Mapping[Class, int], deadline: Deadline) -> None:
        self.domains, self.term, self.times, self.deadline = domains, domains.term, times, deadline
        self.packing = Packing(domains)

    def incompatible(self) -> Iterator[Cause]:
        blamed: set[Class] = set()
        for clique in covering_cliques(kept_apart(self.domains, self.times)):
            crowd = self._too_many([self.term.classes[index] for index in clique], 1)
            if crowd and blamed.isdisjoint(crowd):
                blamed.update(crowd)
                needs = {need for a, b in combinations(crowd, 2) for need in separations(self.domains, a, b)}
                text = f"{opening(class_names(self.term, crowd))} must not overlap"
                yield self._cause(text, crowd, 1, needs, "incompatible")

    def professors(self) -> Iterator[Cause]:
        forced = defaultdict(list)
        for klass in self.times:
            alone = len(set(candidates(klass))) == 1 and not self.term.problem.settings.allow_staff
            if not wholly_pinned(klass) and not klass.outside and (alone or klass.fixed.professors):
                for name in filter(self.domains.known, set(candidates(klass))):
                    forced[name].append(klass)
        for name in sorted(forced):
            if crowd := self._too_many(forced[name], 1):
                text = f"{name} must teach {class_names(self.term, crowd)}"
                yield self._cause(text, crowd, 1, {Need(NeedKind.ONE_AT_A_TIME, name)}, "professor")

    def rooms(self) -> Iterator[Cause]:
        fitting = defaultdict(list)
        for klass in self.times:
            if (rooms := self.domains.rooms(klass)) and not (time_fixed(klass) and klass.fixed.room):
                fitting[frozenset(rooms)].append(klass)
        every = frozenset(self.term.problem.room)
        blamed: list[frozenset[str]] = []
        for pool in [*sorted(fitting, key=len)[: 5 * MOST_SETS], *[every] * bool(fitting)]:
            if any(other <= pool for other in blamed):
                continue
            classes = [klass for rooms, each in fitting.items() if rooms <= pool for klass in each]
            named = listing(sorted(pool)) if len(pool) <= MOST_NAMED else f"the {len(pool)} rooms that suit them"
            needs = {Need(NeedKind.ROOM, room) for room in pool}
            if cause := self._sharing(f"must share {named}", classes, len(pool), needs, "rooms", tolls=pool == every):
                blamed.append(pool)
                yield cause

    def caps(self) -> Iterator[Cause]:
        for need, (classes, times, most) in hard_totals(self.domains):
            if times is None:
                free = [klass for klass in classes if klass in self.times and not time_fixed(klass)]
                if cause := self._sharing(
                    f"must keep to the cap of {most} at once", free, most, {need}, "cap", tolls=True
                ):
                    yield cause

    def _sharing(
        self, rule: str, classes: Sequence[Class], at_once: int, needs: set[Need], check: str, *, tolls: bool
    ) -> Cause | None:
        """``tolls`` asks for the slower check too, which also says how far short the places fall."""
        crowd = self._too_many(classes, at_once)
        if len(crowd) > MOST_NAMED or (tolls and not crowd):
            for running in date_groups(classes):
                self.deadline.check()
                if len(running) > at_once and (cause := self._peak(rule, running, at_once, needs, check)):
                    return cause
        return self._cause(f"{self._sections(crowd)} {rule}", crowd, at_once, needs, check) if crowd else None

    def _peak(self, rule: str, classes: Sequence[Class], at_once: int, needs: set[Need], check: str) -> Cause | None:
        tolls = find_tolls(self.packing.moments, Counter(self.times[klass] for klass in classes), at_once)
        if tolls is None or (peak := tolls.peak(self.times[klass] for klass in classes)) <= at_once:
            return None
        crowd = [klass for klass in classes if tolls.least(self.times[klass])]
        limits = self._limits(crowd, needs, lambda left: tolls.peak(map(left.open_times, crowd)) >= peak)
        text = f"{self._sections(crowd)} {rule}, but however they are spread over their time slots, at least {peak}"
        return replace(self._worded(f"{text} meet at once.", crowd, needs | limits, check), shortfall=peak - at_once)

    def _too_many(self, classes: Sequence[Class], at_once: int) -> list[Class]:
        """The fewest classes found that outnumber the places in their times, or none."""
        self.deadline.check()
        if all(self._places(times, at_once) >= len(classes) for times in {self.times[klass] for klass in classes}):
            return []
        found: list[list[Class]] = []
        for running in date_groups(classes):
            sets = Counter(self.times[klass] for klass in running)
            for times in {union(sets), *(each for each, _ in sets.most_common(MOST_SETS))}:
                inside = sum(count for each, count in sets.items() if each & times == each)
                if inside > at_once and inside > (places := self._places(times, at_once)):
                    crowd = [klass for klass in running if self.times[klass] & ~times == 0]
                    found.append(self._trimmed(crowd, places) if at_once == 1 and inside <= MOST_NAMED else crowd)
        fewest: list[Class] = min(found, key=len, default=[])
        return sorted(fewest, key=lambda klass: klass.index)

    def _trimmed(self, crowd: list[Class], places: int) -> list[Class]:
        fewer = sorted(crowd, key=lambda klass: self.times[klass].bit_count())[: places + 1]
        return crowd if len(fewer) == len(crowd) else self._too_many(fewer, 1) or fewer

    def _places(self, times: int, at_once: int) -> int:
        return self.packing.most_apart(times) if at_once == 1 else at_once * self.packing.cover(times)

    def _sections(self, crowd: Sequence[Class]) -> str:
        return opening(class_names(self.term, crowd)) if len(crowd) <= MOST_NAMED else f"{len(crowd)} sections"

    def _cause(self, text: str, crowd: Sequence[Class], at_once: int, needs: set[Need], check: str) -> Cause:
        def fails(relaxed: Domains) -> bool:
            return self._places(union(map(relaxed.open_times, crowd)), at_once) < len(crowd)

        limits = self._limits(crowd, needs, fails)
        times = union(map(self.domains.keeping(limits).open_times, crowd))
        places = min(self._places(times, at_once), len(crowd) - 1)
        text += f", but they can only meet {time_names(self.domains, times)}, which leaves space for {places} of them."
        return self._worded(text, crowd, needs | limits, check)

    def _limits(self, crowd: Sequence[Class], needs: set[Need], fails: Callable[[Domains], bool]) -> set[Need]:
        """Those that keep a crowd to its times, and to the rooms among ``needs``."""
        pool = union(self.domains.room_bit[need.name] for need in needs if need.kind == NeedKind.ROOM)

        def confined(left: Domains) -> bool:
            return not pool or not union(map(left.room_set, crowd)) & ~pool

        return essential_limits(self.domains, crowd, lambda left: confined(left) and fails(left))

    def _worded(self, text: str, crowd: Sequence[Class], needs: set[Need], check: str) -> Cause:
        """A large crowd is linked by the rules that it can't keep, and not section by section."""
        rules = Cause(" ".join([text, *limit_sentences(self.term.problem, needs)]), frozenset(needs), check)
        records = () if len(crowd) <= MOST_NAMED else rules.reason(self.term).records
        return replace(rules, needs=rules.needs.union(map(scheduled, crowd)), records=records)
