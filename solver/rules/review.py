"""What is wrong with a department's rules, and which of them can have no effect."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import NamedTuple

from solver.numbers import join_names
from solver.problem import EVERYONE, PREFIX_MARK, STAFF, Problem, Record, Rule
from solver.rules.kinds import KINDS, RuleKind, Takes, Topic, Value
from solver.rules.primitives import Pair, PlacementCost, Primitive, WeekCost
from solver.rules.rulebook import Rulebook
from solver.rules.sentences import sentence
from solver.term import Term
from solver.times import MINUTES_A_DAY, UNTIMED

LARGEST_NUMBER = 1_000_000
MOST_COMPARED = 1000  # sections in a rule on every two of them, which makes half a million pairs
VALUE_FIELDS = ("number", "share", "slots", "rooms", "features")

Names = Mapping[str, Mapping[str, None]]


class Flaw(NamedTuple):
    """``column`` is of the rules table. ``unknown`` is a name that the term lacks, by its key in ``known_names``."""

    column: str
    text: str
    unknown: Record | None = None


def known_names(problem: Problem) -> Names:
    """All that a rule may name, by kind."""
    sections = [*problem.recorded, *(key for each in problem.commitments for key in each.names)]
    slots = [
        *(slot.meetings for slot in problem.slots),
        *(time for course in problem.courses for time in course.time_slots),
        *filter(None, (section.given.meetings for section in problem.sections)),
    ]
    return {
        "kind": dict.fromkeys(KINDS),
        "professor": dict.fromkeys(problem.professor),
        "class": dict.fromkeys([*problem.course, *(key.course for key in sections), *map(str, sections)]),
        "section": dict.fromkeys(map(str, problem.section)),
        "room": dict.fromkeys(problem.room),
        "feature": dict.fromkeys(each for room in problem.rooms for each in room.features),
        "slot": dict.fromkeys(map(str, slots)),
    }


def rule_flaws(rule: Rule, names: Names) -> list[Flaw]:
    """What makes a rule unusable. The texts never name a kind by its key, so a form can show them."""
    if not (kind := KINDS.get(rule.kind)):
        return [Flaw("rule", f"{rule.kind} is not a kind of rule. Correct it.", Record("kind", rule.kind))]
    flaws = [*_misfilled(rule, kind), *_bad_value(rule, kind)]
    if rule.weight is not None and rule.weight < 0:
        flaws.append(Flaw("weight", "The rule's weight is below 0. Give 0 or more points, or must."))
    return flaws or [*_unknown_names(rule, names), *_too_wide(rule, kind, names)]


def _misfilled(rule: Rule, kind: RuleKind) -> Iterator[Flaw]:
    for column, what in (("professors", "professors"), ("classes", "classes"), ("when", "hours")):
        takes, given = getattr(kind, column), getattr(rule, column)
        if given and takes == Takes.NO:
            yield Flaw(column, f"This kind of rule takes no {what}. Leave it blank.")
        elif not given and takes == Takes.MUST:
            yield Flaw(column, f"This kind of rule needs its {what}. Fill them in.")
    if STAFF in rule.professors and kind.topic == Topic.WEEK:
        yield Flaw("professors", "Staff has no week of its own. Name professors, or leave it out.")
    if kind.ordered and len(rule.classes) == 1:
        yield Flaw("classes", "An order needs two or more courses or sections. Add the one that comes next.")


def _bad_value(rule: Rule, kind: RuleKind) -> Iterator[Flaw]:
    given = [field for field in VALUE_FIELDS if getattr(rule, field) not in (None, ())]
    if kind.value == Value.NONE:
        if given:
            yield Flaw("value", "This kind of rule takes no value. Leave it blank.")
    elif not given or not set(given) <= set(kind.value.fields) or given == ["number", "share"] or UNTIMED in rule.slots:
        yield Flaw("value", f"This kind of rule needs {kind.value.wanted}.")
    elif rule.share is not None and not 0 <= rule.share <= 100:
        yield Flaw("value", "The share is not between 0% and 100%. Correct it.")
    elif rule.number is not None and not 0 <= rule.number <= LARGEST_NUMBER:
        yield Flaw("value", f"The number is not between 0 and {LARGEST_NUMBER:,}. Correct it.")


def _unknown_names(rule: Rule, names: Names) -> Iterator[Flaw]:
    listed = {
        ("professors", "professor", "professors"): [each for each in rule.professors if each not in (EVERYONE, STAFF)],
        ("classes", "class", "courses or sections"): [each for each in rule.classes if not each.endswith(PREFIX_MARK)],
        ("value", "room", "rooms or their features"): rule.rooms,
        ("value", "feature", "rooms' features"): rule.features,
    }
    for (column, what, plural), given in listed.items():
        for name in dict.fromkeys(given):
            if name not in names[what]:
                text = f"The rule names {name}, which is not among the {plural}. Correct it, or add it to the term."
                yield Flaw(column, text, Record(what, name))


def _too_wide(rule: Rule, kind: RuleKind, names: Names) -> Iterator[Flaw]:
    prefixes = tuple(each.removesuffix(PREFIX_MARK) for each in rule.classes if each.endswith(PREFIX_MARK))
    if kind.compares_all and (prefixes or not rule.classes) and len(names["section"]) > MOST_COMPARED:
        count = sum(name.startswith(prefixes or "") for name in names["section"])
        if count > MOST_COMPARED:
            text = f"The rule compares every two of {count:,} sections. Narrow it to {MOST_COMPARED:,} or fewer."
            yield Flaw("classes", text)


def idle_rules(problem: Problem) -> dict[int, str]:
    """For a term with no faults: a warning for each rule, by position, that can't do all that it says."""
    if not problem.rules:
        return {}
    term, names = Term.of(problem), known_names(problem)
    found = {}
    for row, (rule, compiled) in enumerate(zip(problem.rules, Rulebook.of(term).of_row, strict=True)):
        if why := _no_effect(term, rule, compiled):
            found[row] = f"“{sentence(rule)}” can have no effect: {why}."
        elif doubt := _doubt(term, rule, names):
            found[row] = f"“{sentence(rule)}” {doubt}."
    return found


def _no_effect(term: Term, rule: Rule, compiled: list[Primitive]) -> str:
    kind, select = KINDS[rule.kind], Rulebook.of(term).select
    if select.indexes(rule.classes) == frozenset():
        return "it takes in no class. Check its courses, or remove it"
    if kind.is_about_rooms and not term.problem.rooms:
        return "the term lists no rooms. Add them, or remove it"
    if kind.topic == Topic.PAIRS and not compiled:
        return "it takes in no two classes that it could compare. Add classes, or remove it"
    if rule.weight and compiled and all(isinstance(each, Pair) and not each.source.weight for each in compiled):
        return "its courses have so many sections that its points, shared among them, round to 0. Raise them"
    if rule.classes and rule.professors and not any(_may_teach(term, each) for each in compiled):
        return "none of its professors can teach any of its classes. Check them, or remove it"
    return ""


def _may_teach(term: Term, cost: Primitive) -> bool:
    assert isinstance(cost, PlacementCost | WeekCost)
    teams = (team for index in cost.classes or () for team in term.professor_choices(term.classes[index]))
    return any(cost.applies_to(team) if isinstance(cost, PlacementCost) else cost.professor in team for team in teams)


def _doubt(term: Term, rule: Rule, names: Names) -> str:
    select, kind = Rulebook.of(term).select, KINDS[rule.kind]
    if strange := [each for each in dict.fromkeys(map(str, rule.slots)) if each not in names["slot"]]:
        close = "".join(f" The nearest is {each}." for each in get_close_matches(strange[0], names["slot"], 1, 0))
        return f"names {join_names(strange)}, which no class can have.{close} Correct it, or add the time slot"
    if empty := [each for each in rule.classes if each.endswith(PREFIX_MARK) and not select.indexes([each])]:
        return f"names {join_names(empty)}, which takes in no class. Correct it"
    shortest = min((end - start for _, start, end in rule.when), default=MINUTES_A_DAY)
    if kind.value == Value.MINUTES and rule.when and (rule.number or 0) > shortest:
        return "asks for more minutes than its hours have, so no schedule can keep it. Widen the hours"
    return ""
