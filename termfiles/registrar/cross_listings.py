"""Finds the sections that are one class, whether the export marks them or not."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations

from solver import NO_ROOM, SectionKey
from termfiles.course_names import subject_and_number
from termfiles.errors import quoted
from termfiles.names import squeeze
from termfiles.registrar.cells.codes import mentioned_codes
from termfiles.registrar.cells.meeting_kinds import LECTURE, is_lab, kind_in_words
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering
from termfiles.section_values import read_section_names
from termfiles.values import NO, YES

_FLAGS = YES - {"1"} | {"c", "s", "combined", "xl"}  # say that a section is cross-listed, but not with which
_ALIKE_TITLES = 0.75
_LARGEST_CLASS = 40

Pair = tuple[Offering, Offering]


def find_classes(sections: Sequence[Offering]) -> list[list[Offering]]:
    """Each class's sections. Classes and their sections keep the order of the file."""
    class_of = {section: [section] for section in sections}
    for marked, pairs in ((True, _marked(sections)), (False, _evident(sections))):
        for a, b in pairs:
            if class_of[a] is class_of[b]:
                continue
            if _families(class_of[a]) & _families(class_of[b]):
                continue
            if all(_agree(one, other) for one in class_of[a] for other in class_of[b]):
                class_of[a] += class_of[b]
                class_of |= dict.fromkeys(class_of[b], class_of[a])
                if not marked:
                    b.note(Kind.CROSS_LISTING, f"has the professor and time of {a.key}, so they are one class.")
            elif marked:
                reason = "but their professors, times or dates differ, so they stay apart."
                max(a, b, key=lambda each: each.row).note(
                    Kind.CROSS_LISTING, f"is cross-listed with {min(a, b, key=lambda each: each.row).key}, {reason}"
                )
    classes: dict[int, list[Offering]] = defaultdict(list)
    for section in sections:
        classes[id(class_of[section])].append(section)
    return list(classes.values())


def _families(sections: Sequence[Offering]) -> set[Offering]:
    return {section.whole or section for section in sections}


def _agree(a: Offering, b: Offering) -> bool:
    """An export may give a class's professor and time under just one of its names."""
    same_people = set(a.names) == set(b.names) or not a.names or not b.names
    same_time = a.meetings == b.meetings or any(not each.names and not each.meetings for each in (a, b))
    return same_people and same_time and (a.dates == b.dates or not a.dates or not b.dates)


def _marked(sections: Sequence[Offering]) -> Iterator[Pair]:
    by_course, groups = defaultdict(list), defaultdict(list)
    uses = Counter(section.cross_listing for section in sections)
    too_many = min(_LARGEST_CLASS, max(len(sections) / 2, 6))  # for a mark to be one class's own
    for section in sections:
        by_course[section.course].append(section)
    for section in sections:
        mark = section.cross_listing
        if not mark or mark.casefold() in NO or mark.casefold().startswith(("no ", "not ")):
            continue
        named = named_by(section)
        if any(key.course in by_course for key in named):
            yield from ((section, other) for key in named for other in _meant(section, key, by_course[key.course]))
        elif mark.casefold() in _FLAGS or uses[mark] > too_many:
            title = "" if section.meetings and section.names else section.title or section.course
            groups[mark, section.meetings, frozenset(section.names), title].append(section)
        else:
            groups[mark, None, frozenset(), ""].append(section)
    for (mark, *_), group in groups.items():
        if len(group) == 1:
            group[0].note(Kind.CROSS_LISTING, f"is cross-listed ({quoted(mark)}), but with no section that is here.")
        for at, section in enumerate(group[1:_LARGEST_CLASS], 1):
            yield next((other for other in group[:at] if _agree(other, section)), group[0]), section


def named_by(section: Offering) -> list[SectionKey]:
    if section.literal:
        return list(read_section_names(section.cross_listing))
    return [SectionKey(code.course, code.label) for code in mentioned_codes(section.cross_listing)]


def _meant(section: Offering, key: SectionKey, candidates: Sequence[Offering]) -> list[Offering]:
    """With no label, the course's section that meets at the same time."""
    labelled = [other for other in candidates if key.label and other.label.lstrip("0") == key.label.lstrip("0")]
    alike = (other for other in candidates if other.course != section.course and _agree(section, other))
    return labelled or sorted(alike, key=lambda other: _distance(section, other))[:1]


def _distance(a: Offering, b: Offering) -> tuple[bool, ...]:
    return a.meetings != b.meetings, a.names != b.names, a.label != b.label


def _evident(sections: Sequence[Offering]) -> Iterator[Pair]:
    together = defaultdict(list)
    for section in sections:
        if section.meetings and not section.literal:
            together[frozenset(section.names), section.meetings, section.dates, section.unread_dates].append(section)
    wholes = {section.whole for section in sections}
    for group in (each for each in together.values() if len(each) > 1):
        leads: dict[tuple[object, ...], Offering] = {}
        for section in group:
            shared = section.room not in (None, NO_ROOM) or _may_be_shared(section, section in wholes)
            lead = leads.setdefault((section.course, section.kind, section.room) if shared else (section,), section)
            if lead is not section:
                yield lead, section
        yield from (pair for pair in combinations(list(leads.values())[:_LARGEST_CLASS], 2) if _look_like_one(*pair))


def _may_be_shared(section: Offering, has_parts: bool) -> bool:
    """With no room to tell by: labs run side by side under one name, but nobody gives two lectures at once."""
    if not section.names:
        return has_parts and kind_in_words(section.kind) == LECTURE
    return (has_parts or bool(section.kind)) and not is_lab(section.course, section.kind, section.title)


def _look_like_one(a: Offering, b: Offering) -> bool:
    """For two sections with one time and one professor, which could also be labs that run side by side."""
    housed = not {a.room, b.room} & {None, NO_ROOM}
    if housed and (a.names or a.room != b.room):
        return a.room == b.room
    if a.course == b.course or (a.whole or a).course == (b.whole or b).course or not (a.names or housed):
        return False
    same_number = subject_and_number(a.course)[1] == subject_and_number(b.course)[1]
    return same_number or SequenceMatcher(None, squeeze(a.title), squeeze(b.title)).ratio() >= _ALIKE_TITLES
