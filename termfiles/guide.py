"""The sheet of a workbook that explains the others."""

from __future__ import annotations

from collections.abc import Iterator

from solver import Settings
from solver.numbers import join_names
from solver.rules.catalog import RULES
from solver.rules.kinds import KINDS, RuleKind, Takes, Value
from termfiles.layout import TABLES, Need
from termfiles.settings import FIELDS, WEIGHTED_RULES

_INTRODUCTION = (
    "Fill in professors, courses, time_slots and sections, one to a row. The other sheets may stay empty.",
    "Put a semicolon between the items of a list, like Ada; Grace.",
    "Days are M T W R F S U, where R is Thursday and U is Sunday. Names such as Tue and Thu work too.",
)


def guide_rows() -> Iterator[tuple[str, str, str, str]]:
    yield "Sheet", "Column", "Needed", "What to write"
    for sentence in _INTRODUCTION:
        yield "", "", "", sentence
    for table in TABLES:
        yield "", "", "", ""
        for column in table.columns:
            yield table.name, column.name, "" if column.need == Need.NOTHING else "yes", column.guide
    yield "", "", "", ""
    for name, setting in FIELDS.items():
        default = setting.write(getattr(Settings(), name)) or "no limit"
        yield "a setting", name, "", f"{setting.guide} Default: {default}."
    for key in WEIGHTED_RULES:
        yield "a setting", f"weight_{key}", "", f"Points for each: {RULES[key].title}. Default: {RULES[key].weight}."
    yield "", "", "", ""
    for kind in KINDS.values():
        yield "a kind of rule", kind.key, "", f"{kind.title}. {_cells_of(kind)}"


def _cells_of(kind: RuleKind) -> str:
    takes = {"professors": kind.professors, "classes": kind.classes, "when": kind.when}
    needed, optional = ([name for name in takes if takes[name] == each] for each in (Takes.MUST, Takes.MAY))
    needed += [] if kind.value == Value.NONE else [f"value ({kind.value.wanted})"]
    parts = (("Needs", needed), ("May have", optional))
    return " ".join(f"{verb} {join_names(names)}." for verb, names in parts if names)
