"""What keeps a rule from being saved, by the field to mend."""

from collections.abc import Iterator, Mapping, Sequence

import solver
from scheduler.domain.policy.reading import Policy
from scheduler.domain.rules.losses import emptied_lists
from scheduler.domain.rules.owners import nameable_by, read_any, read_others
from scheduler.domain.rules.reading import ReadRule, gist, to_rule
from scheduler.models import AnyRule
from solver.rules.kinds import KINDS
from solver.rules.review import VALUE_FIELDS, Flaw, Names, rule_flaws
from termfiles.names import nearest


def check_rule(row: AnyRule, stored: AnyRule | None, lists: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, str]]:
    rule, before = to_rule(row, lists), read_any(stored) if stored else None
    nameable, departments = nameable_by(row), set(lists.get("departments", ()))
    names = {**nameable.known_names(), "kind": dict.fromkeys(KINDS)}
    flaws = [(_field(rule, flaw), flaw.text + _hint(flaw, names)) for flaw in rule_flaws(rule, names)]
    if unknown := sorted(departments.difference(nameable.listed("departments"))):
        flaws.append(("departments", f"{unknown[0]} is not a department. Correct it."))
    if before and before.loss:
        forsaken = isinstance(before, Policy) and before.departments == {} and not departments
        for part in (*emptied_lists(before.stated, rule), *["departments"] * forsaken):
            yield part, f"{before.loss} Choose what the rule is about now, or delete it."
    yield from flaws

    def is_same(other: ReadRule) -> bool:
        return gist(other.rule) == gist(rule) and set(other.lists.get("departments", ())) == departments

    if flaws or (before and is_same(before)):
        return
    if twin := next((each for each in read_others(row) if not each.loss and is_same(each)), None):
        mend = "Edit that one instead." if twin.row.active else "It is switched off: switch it on instead."
        yield "kind", f"The term already has the rule “{twin}”. {mend}"


def _field(rule: solver.Rule, flaw: Flaw) -> str:
    """A file has one column for what is here a field for each sort of value."""
    if flaw.column != "value":
        return "kind" if flaw.column == "rule" else flaw.column
    if flaw.unknown:
        return f"{flaw.unknown.kind}s"
    taken = KINDS[rule.kind].value.fields
    given = [field for field in VALUE_FIELDS if getattr(rule, field) not in (None, ())]
    return next((field for field in given if field not in taken), (*given, *taken)[0])


def _hint(flaw: Flaw, names: Names) -> str:
    close = flaw.unknown and nearest(flaw.unknown.name, names[flaw.unknown.kind])
    return f" The nearest is {close}." if close else ""
