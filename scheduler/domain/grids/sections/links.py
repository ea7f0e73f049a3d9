"""Cross-listings, and labs that are part of a section."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler.domain.grids.matching import plain_name
from scheduler.domain.grids.sections.making import Catalogue
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.grids.writing import Written
from scheduler.models import Section
from termfiles.errors import quoted
from termfiles.names import suggestion
from termfiles.registrar.cells.codes import mentioned_codes
from termfiles.values import read_list

_SHARED = ("professor", "meetings", "room", "dates", "pinned")
_MOST_SUGGESTED = 20  # each takes a pass over all the names


def share_with_classes(sheet: Sheet, rows: Sequence[Row], sections: Written[Section]) -> list[Row]:
    """Carry an edit to the section's other names, as rows of their own. One that leaves its class takes no part."""
    edited = {row.id: row for row in rows if row.id}
    classes: dict[int, list[int]] = defaultdict(list)
    for key, section in sections.stored.items():
        listed = sheet.stored[key]["cross_listed_with"]
        if key not in edited or edited[key].cells.get("cross_listed_with", listed) == listed:
            classes[section.cross_listed_with_id or key].append(key)
    carried = []
    for keys in (keys for keys in classes.values() if len(keys) > 1):
        for column in _SHARED:
            was = {key: sheet.stored[key][column] for key in keys}
            changed = [edited[k] for k in keys if k in edited and edited[k].cells.get(column, was[k]) != was[k]]
            for row in changed:
                if row.cells[column] != (text := changed[0].cells[column]):
                    other = f"This is one class with row {changed[0].number}, which has {quoted(text)}."
                    sheet.complain(row, column, f"{other} Make them agree.")
            for key in keys if changed else ():
                if key not in edited:
                    edited[key] = Row(changed[0].number, {}, key, sheet.stored[key])
                    carried.append(edited[key])
                edited[key].cells[column] = changed[0].cells[column]
    return [*rows, *carried]


def link_sections(
    sheet: Sheet, pairs: Sequence[tuple[Row, Section]], sections: Written[Section], catalogue: Catalogue
) -> None:
    courses = {course.pk: name for name, course in catalogue.courses.items()}
    names = {f"{courses[each.course_id]}/{each.label}": key for key, each in sections.stored.items()}
    plain = {_plain(name): key for name, key in names.items()}

    def named(row: Row, column: str, own: int) -> Iterator[int]:
        for typed in read_list(row.cells[column]):
            spellings = (typed, *(f"{code.course}/{code.label}" for code in mentioned_codes(typed)))
            key = names.get(typed) or next(filter(None, (plain.get(_plain(each)) for each in spellings)), None)
            if key == own:
                sheet.complain(row, column, "This is the section itself. Name another, or clear the cell.")
            elif key:
                yield key
            else:
                mend = suggestion(typed, names) if len(sheet.troubles) < _MOST_SUGGESTED else ""
                sheet.complain(row, column, f"{quoted(typed)} is not a section. Write it like CHEM 110/01.{mend}")

    listed = {key: [each.cross_listed_with_id] for key, each in sections.stored.items() if each.cross_listed_with_id}
    for row, section in pairs:
        if "part_of" in row.cells:
            wholes = list(named(row, "part_of", section.pk))
            sections.edit(section.pk).part_of_id = wholes[0] if wholes else None
            if len(wholes) > 1:
                sheet.complain(row, "part_of", "Name one section, like CHEM 110/01.")
        if "cross_listed_with" in row.cells:
            listed[section.pk] = list(named(row, "cross_listed_with", section.pk))
    for keys in _classes(listed):
        first = min(keys, key=lambda key: (key in sheet.stored and bool(listed.get(key)), key))
        for key in keys:
            sections.edit(key).cross_listed_with_id = None if key == first else first
    sections.save()


def _classes(listed: dict[int, list[int]]) -> list[set[int]]:
    classes: dict[int, set[int]] = {}
    for key, others in listed.items():
        joined = set().union(*(classes.get(each, {each}) for each in (key, *others)))
        classes |= dict.fromkeys(joined, joined)
    return [keys for key, keys in classes.items() if key == min(keys)]


def _plain(name: str) -> tuple[str, ...]:
    return tuple(word.lstrip("0") for word in plain_name(name).split())
