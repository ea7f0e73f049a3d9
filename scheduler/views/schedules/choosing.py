"""The classes that an address asks for, and ways to group them."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.text import slugify

from scheduler.domain.review.listings import KINDS, Listing, Listings
from scheduler.views.schedules.marks import shades_of
from scheduler.views.schedules.strips import Group

_MOST_BESIDE = 12
_BESIDE: Mapping[str, Callable[[Listing], bool]] = {
    "Not placed yet": lambda each: each.is_unplaced,
    "No meeting time": lambda each: not each.is_unplaced and not each.meetings,
}


class Choice(NamedTuple):
    """``kind`` and ``name`` are blank for the whole department."""

    kind: str
    name: str
    unknown: str  # a name that was asked for and isn't in the schedule
    only: str
    found: list[Listing]
    is_whole: bool


def choose(listings: Listings, query: Mapping[str, Any]) -> Choice:
    """By ``week`` (such as professor:Gauss), the words in ``q``, and ``only`` one of the lists beside the grid."""
    kind, _, name = query.get("week", "").partition(":")
    found, unknown = listings.by.get(kind, {}).get(name), ""
    if found is None:
        kind, name, unknown, found = "", "", name, listings.own
    if words := query.get("q", "").casefold().split():
        found = [each for each in found if all(word in each.search_text for word in words)]
    if only := next((title for title in _BESIDE if slugify(title) == query.get("only")), ""):
        found = list(filter(_BESIDE[only], found))
    return Choice(kind, name, unknown, only, found, not (name or words or only))


def week_options(listings: Listings, choice: Choice) -> SafeString:
    """A campus has thousands, which are too many for a template's loop."""

    def option(kind: str, name: str) -> str:
        selected = " selected" if (kind, name) == (choice.kind, choice.name) else ""
        return f'<option value="{kind}:{escape(name)}"{selected}>{escape(name)}</option>'

    groups = {kind: "".join(option(kind, name) for name in listings.by[kind]) for kind in KINDS}
    return SafeString(
        "".join(f'<optgroup label="{k.title()}s">{html}</optgroup>' for k, html in groups.items() if html)
    )


def beside_the_grid(listings: Sequence[Listing]) -> list[tuple[str, int, list[Listing]]]:
    """The title, the length and the start of each list of classes that a grid can't show."""
    lists = {title: list(filter(belongs, listings)) for title, belongs in _BESIDE.items()}
    return [(title, len(members), members[:_MOST_BESIDE]) for title, members in lists.items() if members]


def group_listings(listings: Listings, kind: str, choice: Choice, public: bool) -> list[Group]:
    """Idle professors are part of the whole picture, but not of a search."""
    problem, wanted, blocked = listings.problem, set(choice.found), shades_of(listings.problem)
    groups = []
    for name, members in listings.by[kind].items():
        if (choice.is_whole and not public) or not wanted.isdisjoint(members):
            shown = [each for each in members if each in wanted or each.department]
            shades = shades_of(problem, name) if kind == "professor" and not public else blocked
            note = problem.course[name].title if kind == "course" else ""
            fault = listings.broken_loads.get(name, "") if kind == "professor" else ""
            groups.append(Group(name, note, shown, shades, f"{kind}:{name}", fault))
    if rest := [each for each in choice.found if not each.names(kind)]:
        groups.append(Group(f"No {kind}", "", rest, blocked, ""))
    return groups
