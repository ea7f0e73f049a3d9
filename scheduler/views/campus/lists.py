"""The campus's rooms, standard slots and people, searched and paged."""

from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.models import CampusRecord, CampusRoom, CampusSlot, Person, Term
from scheduler.views.guards import Request, guard
from scheduler.views.records.lists import page_of, search


class Kind(NamedTuple):
    model: type[CampusRecord]
    plural: str
    searched: tuple[str, ...]


ROOMS = Kind(CampusRoom, "rooms", ("name",))
SLOTS = Kind(CampusSlot, "standard slots", ("meetings",))
PEOPLE = Kind(Person, "people", ("name",))


@guard(Action.ADMINISTER, Term)
def first_page(request: Request, term: Term) -> HttpResponse:
    return redirect("campus_rooms", term.pk)


@guard(Action.ADMINISTER, Term)
def record_list(request: Request, term: Term, kind: Kind) -> HttpResponse:
    rows = search(request, kind.model.objects.filter(term=term), kind.searched)
    return render(request, "campus/list.html", {"term": term, "kind": kind, "page": page_of(request, rows)})
