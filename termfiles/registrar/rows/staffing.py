"""Who teaches a row."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from termfiles.errors import quoted
from termfiles.registrar.cells.aliases import is_nickname, share_a_name
from termfiles.registrar.cells.people import EMAIL, Habit, Person, read_people
from termfiles.registrar.cells.words import is_assistant, is_blank, is_nobody
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import PEOPLE, Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.offerings import Offering
from termfiles.values import read_number


def read_staffing(cells: Cells, offering: Offering, habit: Habit) -> None:
    if is_assistant(cells.one(Role.DUTY)):
        offering.note(Kind.NAME, f"lists someone as {quoted(cells.one(Role.DUTY))}, who is not taken as its professor.")
        return
    found: list[Person] = []
    for listed, last, first, ids, emails, shares in cells.groups(*PEOPLE):
        people, doubt = read_people(listed, habit)
        if doubt:
            offering.note(Kind.NAME, f"names {quoted(listed)}, which {doubt}. Put semicolons between people.")
        team = list(people or _from_halves(last, first))
        addresses = EMAIL.findall(emails[:2000])
        if len(team) > 1:
            team = _without_aliases(team, len(set(addresses or _items(ids))), offering)
        found += _with_details(team, _items(ids), addresses, _items(shares))
    offering.people = tuple(found)


def _without_aliases(team: list[Person], identities: int, offering: Offering) -> list[Person]:
    """Some systems list a preferred name after the legal one. ``identities`` counts the row's emails or IDs."""
    kept: list[Person] = []
    for at, person in enumerate(team):
        spare = 0 < identities < len(kept) + len(team) - at
        alike = share_a_name if spare else is_nickname
        other = next((each for each in kept if alike(each.name, person.name)), None)
        if other and (spare or not identities) and person.campus_id in ("", other.campus_id):
            offering.note(Kind.NAME, f"lists {person.name}, which was read as another name for {other.name}.")
        else:
            kept.append(person)
    return kept


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split(r"[;\n|]+|, ", text) if not is_blank(item)] if text else []


def _from_halves(last: str, first: str) -> Iterator[Person]:
    lasts, firsts = _items(last) if re.search("[;\n]", last) else [last], _items(first)
    for family, given in zip(lasts, firsts if len(firsts) == len(lasts) else [""] * len(lasts), strict=True):
        name = " ".join(f"{given} {family}".replace("’", "'").split())
        if not is_nobody(name) and family.casefold() not in ("staff", "tba", "tbd"):
            yield Person(name)


def _with_details(team: list[Person], ids: list[str], emails: list[str], shares: list[str]) -> list[Person]:
    """Details count only where there is one for each person."""
    ids, emails = (each if len(each) == len(team) else list(dict.fromkeys(each)) for each in (ids, emails))
    if len(ids) == len(team):
        team = [person._replace(campus_id=each) for person, each in zip(team, ids, strict=True)]
    if len(emails) == len(team):
        team = [person._replace(email=each) for person, each in zip(team, emails, strict=True)]
    if len(shares) == len(team):
        with suppress(ValueError):
            numbers = [read_number(share.rstrip("% ")) for share in shares]
            team = [person._replace(share=each) for person, each in zip(team, numbers, strict=True)]
    return team
