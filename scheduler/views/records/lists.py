"""Lists that are searched, sorted and paged."""

from contextlib import suppress
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode

from scheduler.domain.grids import GRIDS
from scheduler.models import Plan
from scheduler.views.guards import Request
from scheduler.views.records.record_types import RecordType
from termfiles.meetings import read_meetings

PAGE_SIZE = 50
MOST_WORDS = 6


def record_list(request: Request, plan: Plan, kind: RecordType) -> HttpResponse:
    rows = _sorted(search(request, kind.rows(plan), kind.searched), kind, request.GET.get("sort", ""))
    context = {
        "kind": kind,
        "tab": kind.tab,
        "page": page_of(request, rows),
        "add_route": f"{kind.name}_new",
        "quick_route": f"{kind.name}_table" if kind.name in GRIDS else "slot_grids" if kind.name == "slot" else "",
        "row_template": f"records/rows/{kind.name}.html",
        "and_back": f"?{urlencode({'next': request.get_full_path()})}" if request.GET else "",
    }
    return render(request, "records/list.html", context)


def page_of(request: HttpRequest, rows: Any) -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def search(request: HttpRequest, rows: QuerySet[Any], fields: tuple[str, ...]) -> QuerySet[Any]:
    """Rows with every word of ``?q=`` in some field. A time finds its meetings however it is written."""
    text = request.GET.get("q", "").replace("\0", "")[:200]
    if "meetings" in fields:
        with suppress(ValueError):
            return rows.filter(meetings__contains=str(read_meetings(text)))
    for word in text.replace("/", " ").split()[:MOST_WORDS]:
        anywhere = Q(*((f"{field}__icontains", word) for field in fields), _connector=Q.OR)
        rows = rows.filter(pk__in=rows.model.objects.filter(anywhere).values("pk"))
    return rows


def _sorted(rows: QuerySet[Any], kind: RecordType, sort: str) -> QuerySet[Any]:
    orders = {column.key: F(column.order or column.key) for column in kind.columns if column.key}
    if not (field := orders.get(sort.removeprefix("-"))):
        return rows
    order = field.desc(nulls_last=True) if sort.startswith("-") else field.asc(nulls_last=True)
    return rows.order_by(order, *(rows.query.order_by or kind.model._meta.ordering))
