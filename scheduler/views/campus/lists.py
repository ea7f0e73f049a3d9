"""The campus's rooms, standard slots and people, searched and paged."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.db.models import Count, Prefetch, QuerySet, Sum
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode

from scheduler.access import Action
from scheduler.domain.campus.following import count_unjoined
from scheduler.forms.campus.records import CampusRoomForm, CampusSlotForm, PersonForm
from scheduler.forms.records.base import RecordForm
from scheduler.models import CampusRecord, CampusRoom, CampusSlot, Person, Professor, Term
from scheduler.views.guards import Request, guard
from scheduler.views.records.lists import page_of, search


class Kind(NamedTuple):
    name: str  # of its routes and its row's template
    model: type[CampusRecord]
    form: type[RecordForm]
    noun: str
    plural: str
    about: str
    searched: tuple[str, ...]
    detailed: Callable[[QuerySet[Any]], QuerySet[Any]] = QuerySet.all

    @property
    def list_route(self) -> str:
        return "campus_people" if self.model is Person else f"campus_{self.name}s"


def _with_shares(people: QuerySet[Person]) -> QuerySet[Person]:
    rows = Professor.objects.select_related("plan__department").order_by("-credit_target", "plan__department__name")
    return people.annotate(load=Sum("joined__credit_target")).prefetch_related(Prefetch("joined", rows))


KINDS = (
    Kind(
        *("room", CampusRoom, CampusRoomForm, "room", "rooms"),
        "A room's owner has first claim on it. A room with no owner is everyone's.",
        ("name", "owner__name", "features"),
        lambda rooms: rooms.select_related("owner"),
    ),
    Kind(
        *("slot", CampusSlot, CampusSlotForm, "standard slot", "standard slots"),
        "The times at which classes may meet, by the credits that they carry.",
        ("meetings",),
    ),
    Kind(
        *("person", Person, PersonForm, "person", "people"),
        "Everyone who teaches. Where several departments share someone, each one's target is its share of their load.",
        ("name", "campus_id", "email", "joined__plan__department__name"),
        _with_shares,
    ),
)


@guard(Action.ADMINISTER, Term)
def record_list(request: Request, term: Term, kind: Kind) -> HttpResponse:
    rows = search(request, kind.model.objects.filter(term=term), kind.searched).annotate(departments=Count("joined"))
    if kind.model is Person and request.GET.get("shared"):
        rows = rows.filter(departments__gt=1)
    context = {
        "term": term,
        "kind": kind,
        "page": page_of(request, kind.detailed(rows).order_by(*kind.model._meta.ordering or ())),
        "in_term": term.plans.count(),
        "unjoined": count_unjoined(term, kind.model),
        "and_back": f"?{urlencode({'next': request.get_full_path()})}" if request.GET else "",
    }
    return render(request, f"campus/lists/{kind.name}.html", context)
