"""Whose turn it is."""

from collections import Counter

from django.db import transaction
from django.db.models import Max, QuerySet
from django.db.models.functions import Coalesce, Now

from scheduler.models import Run, Search

_DEPARTMENT = "run__plan__department"


def waiting() -> QuerySet[Search]:
    return Search.objects.filter(state=Search.State.QUEUED)


def in_turn() -> list[tuple[int, int]]:
    """The waiting searches, with their runs.

    First comes the department with the fewest workers on its runs, then the one that was served longest ago.
    """
    rows = list(waiting().values_list("pk", "run", _DEPARTMENT))
    if not rows:
        return []
    busy = Counter(Search.objects.filter(state=Search.State.RUNNING).values_list(_DEPARTMENT, flat=True))
    started = Run.objects.filter(plan__department__in={row[2] for row in rows}, started_at__isnull=False)
    served = {key: at.timestamp() for key, at in started.values_list("plan__department").annotate(Max("started_at"))}
    rows.sort(key=lambda row: (busy[row[2]], served.get(row[2], 0), row[0]))
    return [(search, run) for search, run, _ in rows]


def claim_next() -> Search | None:
    """However many workers ask at once, and however often, each search goes to one of them."""
    for search, run in in_turn():
        with transaction.atomic():
            active = Run.objects.filter(pk=run, state__in=Run.ACTIVE)
            active.update(state=Run.State.RUNNING, started_at=Coalesce("started_at", Now()), note="")
            if waiting().filter(pk=search).update(state=Search.State.RUNNING, heard_at=Now()):
                return Search.objects.select_related("run").get(pk=search)
    return None
