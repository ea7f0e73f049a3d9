"""A course's sections stay spread, and a lab stays clear of its lecture."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product

from solver import Rule
from solver.classes import Class
from termfiles.course_names import subject_and_number
from termfiles.names import squeeze
from termfiles.registrar.proposals.safeguards.start import Start

_STACKING = 30  # points: more than a move can gain in its course's and its professor's preferences


def keep_spread(start: Start) -> Iterator[Rule]:
    """A must would not hold for a course that came with sections side by side, so those have a wish."""
    spread, stacked = list[Class](), list[Class]()
    for classes in _by_course(start.timed).values():
        if any(map(start.overlaps_elsewhere, classes)):
            stacked.extend(classes)
        elif len(classes) > 1:
            (spread if _are_apart(start, classes) else stacked).extend(classes)
    if any(map(start.can_move, spread)):
        yield Rule("spread_sections", classes=start.name(spread, stacked), note="Parallel sections stay spread")
    if any(map(start.can_move, stacked)):
        note = "These came with some sections side by side, and should get no more"
        yield Rule("spread_sections", classes=start.name(stacked, spread), weight=_STACKING, note=note)


def keep_labs_clear(start: Start) -> Iterator[Rule]:
    """For labs that are sections of their own. One that is a part of its section is always kept clear."""
    for course, lectures, labs in _families(start):
        if not any(map(start.can_move, (*lectures, *labs))):
            continue
        note = f"Students of {course} can attend its labs"
        clear = [lab for lab in labs if not any(start.overlap(lab, each) for each in lectures)]
        if _are_apart(start, lectures) and clear:
            for number, group in enumerate(_apart_groups(start, clear), 1):
                classes = _named(start, [*lectures, *group])
                yield Rule("no_overlap", classes=classes, note=note if number == 1 else f"{note} ({number})")
        elif _can_be_taken_together(start, [*lectures, *labs]):
            yield Rule("taken_together", classes=_named(start, [*lectures, *labs]), note=note)


def _families(start: Start) -> Iterator[tuple[str, list[Class], list[Class]]]:
    """A lab goes with its own course, the course without its L, or the one whose title it has."""
    whole = [klass for klass in start.timed if not start.first(klass).part_of]
    lectures, titled, labs = defaultdict(list), {}, defaultdict(list)
    for klass in (each for each in whole if each not in start.labs):
        titled[_title(klass)] = klass.course.name
        for course in klass.courses:
            lectures[course].append(klass)
    for lab in filter(start.labs.__contains__, whole):
        name = lab.course.name
        courses = (name, re.sub(r"(?i)(?<=\d) ?(?:l|lab)$", "", name), lab.course.title and titled.get(_title(lab)))
        if lecture := next((each for each in courses if each in lectures), None):
            labs[lecture].append(lab)
    return ((course, lectures[course], found) for course, found in labs.items())


def _title(klass: Class) -> tuple[str, str]:
    words = re.sub(r"(?i)\blab(?:oratory)?\b(?: (?:for|in)\b)?", "", klass.course.title)
    return subject_and_number(klass.course.name)[0], squeeze(words)


def _named(start: Start, classes: Sequence[Class]) -> tuple[str, ...]:
    """By course where all its timed classes are meant, and otherwise by section."""
    items: list[str] = []
    for course, meant in _by_course(classes).items():
        whole = all(each in meant for each in start.term.classes_of_course[course] if each.outside or start.time(each))
        items += [course] if whole else [str(each.keys[0]) for each in meant]
    return tuple(items)


def _by_course(classes: Iterable[Class]) -> dict[str, list[Class]]:
    found = defaultdict(list)
    for klass in classes:
        found[klass.course.name].append(klass)
    return found


def _are_apart(start: Start, classes: Sequence[Class]) -> bool:
    return not any(start.overlap(a, b) for a, b in combinations(classes, 2))


def _can_be_taken_together(start: Start, classes: Sequence[Class]) -> bool:
    pairs = list(combinations(_by_course(classes).values(), 2))
    return bool(pairs) and not any(all(start.overlap(a, b) for a, b in product(*pair)) for pair in pairs)


def _apart_groups(start: Start, classes: Iterable[Class]) -> list[list[Class]]:
    groups: list[list[Class]] = []
    for klass in classes:
        if group := next((each for each in groups if not any(start.overlap(klass, other) for other in each)), None):
            group.append(klass)
        else:
            groups.append([klass])
    return groups
