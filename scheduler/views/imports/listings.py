"""A preview's details as lists, each of which can be shown in part or page by page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.utils.text import slugify

from scheduler.domain.imports import PlanImport, Preview
from scheduler.domain.imports.changes import Change
from solver.rules.sentences import sentence
from termfiles.registrar import Kind, Note

ACTIONS = {"created": "To create", "changed": "To change", "removed": "To remove"}
GROUPS = ("Worth a look", "To remove", "To change", "Skipped", "To create", "Suggested")


class Listing(NamedTuple):
    """``shape`` names the template for its rows: changes, notes or sentences."""

    group: str
    title: str
    shape: str
    rows: Sequence[Any]
    hint: str = ""

    @property
    def key(self) -> str:
        return slugify(f"{self.group} {self.title}")


def list_details(preview: Preview) -> list[Listing]:
    found = [*_notes(preview), *(_of_term(preview.target) if preview.target else ())]
    return sorted((each for each in found if each.rows), key=lambda each: GROUPS.index(each.group))


def _notes(preview: Preview) -> Iterator[Listing]:
    by_kind: dict[Kind, list[Note]] = defaultdict(list)
    for note in preview.notes:
        by_kind[note.kind].append(note)
    by_kind.pop(Kind.PINNED, None)  # those of the merged term are listed instead
    for kind in filter(by_kind.__contains__, Kind):
        group = "Skipped" if by_kind[kind][0].skipped else "Suggested" if kind == Kind.PROPOSAL else "Worth a look"
        yield Listing(group, kind.label, "notes", by_kind[kind])


def _of_term(part: PlanImport) -> Iterator[Listing]:
    yield Listing("Worth a look", "Against the stored term", "sentences", part.doubts)
    hint = "The file lacks what they name. They stay on the Rules page, to mend or delete."
    yield Listing("Worth a look", "Rules that are switched off", "sentences", list(map(sentence, part.rules_off)), hint)
    yield Listing("Worth a look", "Where the file breaks this term's own rules", "sentences", part.conflicts)
    hint = "These break a rule, but are pinned, so a run leaves them. Unpin one under Sections to have it mended."
    yield Listing("Worth a look", "Pinned exceptions", "sentences", part.exceptions, hint)
    yield Listing(
        "To change",
        "Sections that differ from the term's own start",
        "changes",
        part.moves,
        "Only the new schedule has these.",
    )
    by_kind: dict[tuple[str, str], list[Change]] = defaultdict(list)
    for change in part.changes:
        by_kind[change.action, change.kind].append(change)
    for (action, kind), changes in by_kind.items():
        yield Listing("To create" if part.is_new else ACTIONS[action], f"{kind.capitalize()}s", "changes", changes)
    habits = [
        Change("created", *record, tuple((part, "", level) for part, level in levels._asdict().items() if level))
        for record, levels in part.suggested.items()
    ]
    hint = "From when they have met before. They stay marked as suggestions until someone states their own."
    yield Listing("Suggested", "Preferred times of day", "changes", habits, hint)
