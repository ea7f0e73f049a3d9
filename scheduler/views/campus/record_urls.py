"""The routes of the campus's rooms, standard slots and people."""

from django.urls import path

from scheduler.access import Action
from scheduler.models import Term
from scheduler.views.campus import editing, joining, lists
from scheduler.views.guards import FORM, guard

urlpatterns = [path("campus/<int:pk>/join/", joining.join_page, name="campus_join")]
for kind in lists.KINDS:
    name, folder, given = f"campus_{kind.name}", kind.list_route.removeprefix("campus_"), {"kind": kind}
    of_term, of_record = (guard(Action.ADMINISTER, model, FORM) for model in (Term, kind.model))
    urlpatterns += [
        path(f"campus/<int:pk>/{folder}/", lists.record_list, given, name=kind.list_route),
        path(f"campus/<int:pk>/{folder}/new/", of_term(editing.record_new), given, name=f"{name}_new"),
        path(f"campus/{folder}/<int:pk>/", of_record(editing.record_edit), given, name=f"{name}_edit"),
        path(f"campus/{folder}/<int:pk>/delete/", of_record(editing.record_delete), given, name=f"{name}_delete"),
    ]
