"""What keeps a rule from being saved, by the field to mend."""

from collections.abc import Iterator, Mapping, Sequence

import solver
from scheduler.domain.rules.losses import emptied_lists
from scheduler.domain.rules.mentions import Nameable
from scheduler.domain.rules.reading import StoredRule, gist, read_rule, read_rules, to_rule
from scheduler.models import Rule
from solver.rules.kinds import KINDS
from solver.rules.review import VALUE_FIELDS, Flaw, Names, rule_flaws
from termfiles.names import nearest


def check_rule(row: Rule, stored: Rule | None, lists: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, str]]:
    rule, before = to_rule(row, lists), read_rule(stored) if stored else None
    names = {**Nameable(row.plan).known_names(), "kind": dict.fromkeys(KINDS)}
    flaws = [(_field(rule, flaw), flaw.text + _hint(flaw, names)) for flaw in rule_flaws(rule, names)]
    if before and before.loss:
        for part in emptied_lists(before.stated, rule):
            yield part, f"{before.loss} Choose what the rule is about now, or delete it."
    yield from flaws
    if not flaws and not (before and gist(before.rule) == gist(rule)) and (twin := _twin(row, rule)):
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


def _twin(row: Rule, rule: solver.Rule) -> StoredRule | None:
    others = read_rules(row.plan.rules.filter(kind=row.kind).exclude(pk=row.pk))
    return next((each for each in others if not each.loss and gist(each.rule) == gist(rule)), None)
