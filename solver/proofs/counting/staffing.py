"""Too many credits or too few: for one professor, for a group, or for the whole term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from solver.deadline import Deadline
from solver.numbers import short_number
from solver.problem import Record
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import MOST_NAMED, class_names, counted, listing, load_range, verb
from solver.proofs.counting.flow import Flow
from solver.proofs.counting.ledger import Duty, Ledger
from solver.proofs.needs import Need, NeedKind, scheduled
from solver.term import Term

TOTALS = "totals"
WHOLE = " in whole sections"


def staffing_causes(term: Term, deadline: Deadline) -> list[Cause]:
    """The totals come first, unless one smaller cause accounts for them."""
    ledger = Ledger(term)
    found = [_one_professor(ledger, name) for name, reach in ledger.reach.items() if reach is None]
    found += _too_heavy(ledger)
    groups = [*_overloaded_groups(ledger, deadline), *_underloaded_groups(ledger, deadline)]
    if (totals := _totals(ledger)) is None:
        return found + groups
    few = min(MOST_NAMED, len(ledger.limits) - 1)
    found += [each for each in groups if len(each.of_kind(NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD)) <= few]
    return found if len(found) == 1 and _totals(ledger, without=found[0]) is None else [totals, *found]


def _totals(ledger: Ledger, without: Cause | None = None) -> Cause | None:
    """``without`` sets aside the professors of a cause, as if they could carry any load that is open to them."""
    term, duties = ledger.term, ledger.duties
    free = {need.name for need in without.of_kind(NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD)} if without else set()
    people = [name for name in ledger.limits if name not in free]
    required = [duty for duty in duties if duty.required and free.isdisjoint(duty.people)]
    most, whole = _room(ledger, people, need := ledger.total(required))
    if need > most:
        targets = sum((term.load_limits[name].ideal_most for name in people), Fraction(0))
        text = f"Sections need {counted(need, 'credit')} but targets total {short_number(targets)}"
        text += "" if most == targets else f", and the tolerance allows loads of at most {short_number(most)}{whole}"
        return _cause(f"{text}.", required, NeedKind.MOST_LOAD, people, TOTALS)
    least, whole = _floor(ledger, people, supply := ledger.total(duties))
    if supply < least:
        targets = sum((term.load_limits[name].ideal_least for name in people), Fraction(0))
        text = f"Sections provide only {counted(supply, 'credit')} but targets total {short_number(targets)}"
        text += "" if least == targets else f", and the tolerance needs loads of at least {short_number(least)}{whole}"
        return _cause(f"{text}.", (), NeedKind.LEAST_LOAD, people, TOTALS)
    return None


def _room(ledger: Ledger, people: Sequence[str], need: Fraction) -> tuple[Fraction, str]:
    """The most that people can carry. Whole sections are mentioned only if the argument takes them."""
    if need > (most := sum((_highest(ledger, name) for name in people), Fraction(0))):
        return most, ""
    return ledger.credits(sum((ledger.reach[name] or (0, ledger.limits[name].highest))[1] for name in people)), WHOLE


def _highest(ledger: Ledger, name: str) -> Fraction:
    limits = ledger.term.load_limits[name]
    return max(limits.most, limits.excused or Fraction(0))


def _floor(ledger: Ledger, people: Sequence[str], supply: Fraction) -> tuple[Fraction, str]:
    limits = [ledger.term.load_limits[name] for name in people]
    lowest = (each.least if each.excused is None else min(each.least, each.excused) for each in limits)
    if supply < (least := sum(lowest, Fraction(0))):
        return least, ""
    return ledger.credits(sum((ledger.reach[name] or (ledger.limits[name].lowest,))[0] for name in people)), WHOLE


def _one_professor(ledger: Ledger, name: str) -> Cause:
    term, limits, duties = ledger.term, ledger.limits[name], ledger.duties_of(name)
    forced = [duty for duty in duties if duty.forced]
    if sum(duty.units for duty in forced) > limits.highest:
        text = f"{name} must teach {_sections(ledger, forced)}, but can carry {load_range(term, name, most=True)}."
        return _cause(text, forced, NeedKind.MOST_LOAD, [name])
    if sum(duty.units for duty in duties) < limits.lowest:
        only = f"can only teach {_sections(ledger, duties)}" if duties else "has no section with credits to teach"
        return _cause(
            f"{name} needs {load_range(term, name, most=False)}, but {only}.", (), NeedKind.LEAST_LOAD, [name]
        )
    least, most = term.load_limits[name][:2]
    wanted = "exactly" if least == most else f"between {short_number(least)} and"
    sizes = listing(short_number(ledger.credits(units)) for units in sorted({duty.units for duty in duties}))
    text = f"{name} needs {wanted} {counted(most, 'credit')}, which the sections they can teach ({sizes} credits each)"
    text += f" can't make up when they must teach {_sections(ledger, forced)}." if forced else " can't make up."
    needs = {
        Need(NeedKind.LEAST_LOAD, name),
        Need(NeedKind.MOST_LOAD, name),
        *(scheduled(duty.klass) for duty in forced),
    }
    return Cause(text, frozenset(needs), "load")


def _too_heavy(ledger: Ledger) -> Iterator[Cause]:
    for duty in ledger.duties:
        if duty.required and not duty.forced and all(ledger.limits[name].highest < duty.units for name in duty.people):
            text = f"{duty.klass.name} is {counted(duty.klass.load, 'credit')}, more than anyone who can teach it"
            yield _cause(f"{text} ({listing(duty.people)}) may carry.", [duty], NeedKind.MOST_LOAD, duty.people)


def _overloaded_groups(ledger: Ledger, deadline: Deadline) -> Iterator[Cause]:
    """What has failed alone is left out, so that it isn't reported twice."""
    stock = {name: reach[1] for name, reach in ledger.reach.items() if reach}
    wants = {
        number: duty.units
        for number, duty in enumerate(ledger.duties)
        if duty.required
        and all(name in stock for name in duty.people)
        and any(ledger.limits[name].highest >= duty.units for name in duty.people)
    }
    for _, group in Flow({n: ledger.duties[n].people for n in wants}, stock).shortages(wants, deadline):
        theirs, people = set(group).issuperset, sorted(group)
        duties = [ledger.duties[number] for number in wants if theirs(ledger.duties[number].people)]
        most, whole = _room(ledger, people, ledger.total(duties))
        text = f"Only {listing(people)} can teach {_sections(ledger, duties)}, but together they can carry at most"
        yield _cause(f"{text} {counted(most, 'credit')}{whole}.", duties, NeedKind.MOST_LOAD, people)


def _underloaded_groups(ledger: Ledger, deadline: Deadline) -> Iterator[Cause]:
    wants = {name: reach[0] for name, reach in ledger.reach.items() if reach}
    stock = {number: duty.units for number, duty in enumerate(ledger.duties)}
    for people, numbers in Flow(ledger.offered, stock).shortages(wants, deadline):
        duties, people = [ledger.duties[number] for number in sorted(numbers)], sorted(people)
        least, whole = _floor(ledger, people, ledger.total(duties))
        text = f"{listing(people)} together need at least {counted(least, 'credit')}{whole}"
        yield _cause(f"{text}, but can only teach {_sections(ledger, duties)}.", (), NeedKind.LEAST_LOAD, people)


def _sections(ledger: Ledger, duties: Sequence[Duty]) -> str:
    classes = list(dict.fromkeys(duty.klass for duty in duties))
    return (
        f"{class_names(ledger.term, classes)} ({counted(ledger.total(duties), 'credit')}{verb(classes, '', ' in all')})"
    )


def _cause(text: str, duties: Iterable[Duty], kind: NeedKind, people: Iterable[str], check: str = "load") -> Cause:
    needs = frozenset({*(scheduled(duty.klass) for duty in duties), *(Need(kind, name) for name in people)})
    return Cause(text, needs, check, (Record("setting", "tolerance"),) if check == TOTALS else ())
