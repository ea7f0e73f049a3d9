"""Which professors and rooms of a term's departments are the same.

Rows that are both joined to the campus are the same if they are joined to one record. Otherwise campus IDs decide, and
where either has none, names. Case, spaces and leading zeros make no difference.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from scheduler.models import Professor, Room
from termfiles.names import Names

Kind = Literal["professor", "room"]


class Row(NamedTuple):
    name: str
    joined_to: int | None = None
    campus_id: str = ""


class Roster:
    """Rows that all differ, among which another department's can be looked up."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.rows: dict[str, Row] = {}
        self._by_link: dict[int | None, Row] = {}
        self._by_id: dict[str, Row] = {}
        self._all_joined = True
        self._names, self._ids = Names(()), Names(())
        for row in rows:
            self.add(row)

    def add(self, row: Row, spelt: str = "") -> None:
        """``spelt`` is one more name that it goes by."""
        self.rows.setdefault(spelt or row.name, row)
        self._names.add(spelt or row.name)
        self._all_joined &= bool(row.joined_to)
        if row.joined_to:
            self._by_link[row.joined_to] = row
        if row.campus_id:
            self._by_id[row.campus_id] = row
            self._ids.add(row.campus_id)

    def find(self, row: Row, former_names: Sequence[str] = ()) -> Row | None:
        if (same := self._by_link.get(row.joined_to)) or (row.joined_to and self._all_joined):
            return same
        named = (self.rows.get(self._names.match(name)) for name in (row.name, *former_names))
        unnumbered = (each for each in named if each and not (each.campus_id and row.campus_id))
        found = (self._by_id.get(self._ids.match(row.campus_id)), *unnumbered)
        return next((each for each in found if each and not (each.joined_to and row.joined_to)), None)

    def spell(self, row: Row, former_names: Sequence[str] = ()) -> str:
        """Its name here. One that only shares a name with a row here gains a mark, to tell them apart."""
        if same := self.find(row, former_names):
            return same.name
        name = row.name
        while self._names.match(name) in self.rows:
            name = f"{name} ({row.campus_id or 'another'})"
        return name


class Sharing:
    """Read with two queries. Names are those of the records as they stand: see ``Renames`` for a snapshot's."""

    def __init__(self, term_id: int) -> None:
        self._rows: dict[tuple[Kind, int], dict[str, Row]] = defaultdict(dict)
        self._named: dict[Kind, tuple[dict[tuple[int, Row], str], Roster]] = {}
        people = Professor.objects.filter(plan__term=term_id).order_by("pk")
        for plan_id, name, link, campus_id in people.values_list("plan", "name", "joined_to", "campus_id"):
            self._rows["professor", plan_id][name] = Row(name, link, campus_id)
        rooms = Room.objects.filter(plan__term=term_id).order_by("pk")
        for plan_id, name, link in rooms.values_list("plan", "name", "joined_to"):
            self._rows["room", plan_id][name] = Row(name, link)

    def row(self, kind: Kind, plan_id: int, name: str) -> Row:
        """A name that isn't stored is taken for a row that is not joined."""
        return self._rows[kind, plan_id].get(name) or Row(name)

    def roster(self, kind: Kind, plan_id: int, names: Iterable[str]) -> Roster:
        return Roster(self.row(kind, plan_id, name) for name in names)

    def campus_name(self, kind: Kind, plan_id: int, name: str) -> str:
        """One name for each professor or room: the same for rows that are the same, and for no others."""
        if kind not in self._named:
            rows = [(plan, row) for (of, plan), each in self._rows.items() if of == kind for row in each.values()]
            self._named[kind] = name_alike(rows)
        names, everyone = self._named[kind]
        return names.get((plan_id, self.row(kind, plan_id, name))) or everyone.spell(Row(name))


def name_alike(rows: Iterable[tuple[int, Row]]) -> tuple[dict[tuple[int, Row], str], Roster]:
    """For rows with their plans' keys. The best known come first, and two rows of one plan are never the same."""
    everyone, names, taken = Roster(), {}, set()
    for plan_id, row in sorted(rows, key=lambda each: (not each[1].joined_to, not each[1].campus_id)):
        name = everyone.spell(row)
        while (plan_id, name) in taken:
            name = f"{name} (another)"
        first = everyone.rows.get(name) or row._replace(name=name)
        everyone.add(first)
        everyone.add(first, spelt=row.name)
        names[plan_id, row] = name
        taken.add((plan_id, name))
    return names, everyone
