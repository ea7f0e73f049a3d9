"""Decides which names are one person, across all the terms."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from solver.rules.wording import join_names
from termfiles.registrar.cells.aliases import share_a_name
from termfiles.registrar.cells.codes import subject_of
from termfiles.registrar.cells.people import Person
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.rows.offerings import Offering, Tell


def settle_names(sections: Sequence[Offering], tell: Tell) -> None:
    """One ID is one person. Without an ID, one name is one person, in any case of letters."""
    sections = [section for section in sections if not section.literal]
    _join_by_email(sections, tell)
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    ids: dict[str, dict[str, None]] = defaultdict(dict)
    for person in (person for section in sections for person in section.people):
        spellings[_identity(person)][person.name] += 1
        if person.campus_id:
            ids[person.name.casefold()][_identity(person)] = None
    names = {identity: counts.most_common(1)[0][0] for identity, counts in spellings.items()}
    for identity, counts in spellings.items():
        if len({name.casefold() for name in counts}) > 1:
            tell(Note(Kind.NAME, f"{join_names(list(counts))} have one ID, so they are one person: {names[identity]}."))
    for name, holders in ids.items():
        if len(holders) > 1:
            shared = names[next(iter(holders))]
            tell(Note(Kind.NAME, f"{len(holders)} IDs have the name {shared}, so each has its ID added to the name."))
        elif name in names:
            names[name] = names[next(iter(holders))]
    for section in sections:
        team: dict[str, Person] = {}
        for person in section.people:
            name = names[_identity(person)]
            if person.campus_id and len(ids[name.casefold()]) > 1:
                name = f"{name} ({person.campus_id})"
            team.setdefault(name, person._replace(name=name))
        section.people = tuple(team.values())


def _join_by_email(sections: Sequence[Offering], tell: Tell) -> None:
    """An office's address may serve many people, so their names must be alike too."""
    names: dict[str, Counter[str]] = defaultdict(Counter)
    for person in (person for section in sections for person in section.people if person.email):
        names[person.email.casefold()][person.name] += 1
    usual = {}
    for email, counts in names.items():
        first, *others = (name for name, _ in counts.most_common())
        if others and all(share_a_name(first, other) for other in others):
            tell(Note(Kind.NAME, f"{join_names(list(counts))} have one email, so they are one person: {first}."))
            usual[email] = first
    for section in sections if usual else ():
        section.people = tuple(
            each._replace(name=usual.get(each.email.casefold(), each.name)) for each in section.people
        )


def _identity(person: Person) -> str:
    """A spreadsheet may have dropped an ID's leading zeros."""
    return f"#{person.campus_id.lstrip('0').casefold()}" if person.campus_id else person.name.casefold()


def flag_shared_names(classes: Sequence[Sequence[Offering]]) -> None:
    """A name with no ID that teaches in unconnected subjects could be two people."""
    taught: dict[str, list[tuple[set[str], Offering]]] = defaultdict(list)
    for sections in classes:
        subjects = {subject_of(section.course) for section in sections}
        for person in sections[0].people:
            if not person.campus_id and not sections[0].literal:
                taught[person.name].append((subjects, sections[0]))
    for name, found in taught.items():
        if not set.intersection(*(subjects for subjects, _ in found)):
            listed = join_names(sorted(set().union(*(subjects for subjects, _ in found))))
            found[0][1].note(Kind.NAME, f"names {name}, who teaches in {listed}. With no ID, this is one person.")
