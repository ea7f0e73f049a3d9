from collections.abc import Iterator
from functools import partial, update_wrapper

from django.db.models import Model
from django.urls import URLPattern, path

from scheduler.access import Action
from scheduler.domain.grids import GRIDS
from scheduler.models import Plan
from scheduler.views.guards import FORM, GET, View, guard
from scheduler.views.records import editing, grids, lists, many, readiness, rolling, slots, terms
from scheduler.views.records.record_types import RECORD_TYPES, RecordType


def _routes(kind: RecordType) -> Iterator[URLPattern]:
    def page(view: View, model: type[Model], action: Action = Action.EDIT, methods: tuple[str, ...] = FORM) -> View:
        return guard(action, model, methods)(update_wrapper(partial(view, kind=kind), view))

    folder = kind.list_route.replace("_", "-")
    yield path(f"plans/<int:pk>/{folder}/", page(lists.record_list, Plan, Action.VIEW, GET), name=kind.list_route)
    yield path(f"plans/<int:pk>/{folder}/new/", page(editing.record_new, Plan), name=f"{kind.name}_new")
    yield path(f"{folder}/<int:pk>/", page(editing.record_edit, kind.model), name=f"{kind.name}_edit")
    yield path(f"{folder}/<int:pk>/delete/", page(editing.record_delete, kind.model), name=f"{kind.name}_delete")
    if kind.name in GRIDS:
        yield path(f"plans/<int:pk>/{folder}/table/", page(grids.record_grid, Plan), name=f"{kind.name}_table")


urlpatterns = [
    *(route for kind in RECORD_TYPES for route in _routes(kind)),
    path("plans/new/", terms.plan_new, name="plan_new"),
    path("plans/<int:pk>/settings/", terms.plan_settings, name="plan_settings"),
    path("plans/<int:pk>/delete/", terms.plan_delete, name="plan_delete"),
    path("plans/<int:pk>/readiness/", readiness.readiness, name="readiness"),
    path("plans/<int:pk>/courses/incompatible/", many.incompatible_group, name="incompatible_group"),
    path("plans/<int:pk>/pasted/", grids.grid_paste, name="grid_paste"),
    path("plans/<int:pk>/sections/add/", many.sections_add, name="sections_add"),
    path("plans/<int:pk>/slots/standard/", slots.slot_grids, name="slot_grids"),
    path("plans/<int:pk>/slots/suggestion/", slots.slot_suggestion, name="slot_suggestion"),
    path("plans/<int:pk>/roll-forward/", rolling.roll_forward_page, name="roll_forward"),
    path("plans/<int:pk>/rolled-forward/", rolling.roll_forward_report, name="roll_forward_report"),
    path("terms/<int:pk>/", terms.term_edit, name="term_edit"),
    path("terms/<int:pk>/holidays/new/", terms.holiday_new, name="holiday_new"),
    path("holidays/<int:pk>/", terms.holiday_edit, name="holiday_edit"),
    path("holidays/<int:pk>/delete/", terms.holiday_delete, name="holiday_delete"),
]
