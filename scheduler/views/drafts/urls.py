from django.urls import path

from scheduler.views.drafts import actions, editor, offering

urlpatterns = [
    path("schedules/<int:pk>/adjust/", editor.adjust, name="schedule_adjust"),
    path("schedules/<int:pk>/adjust/updates/", editor.updates, name="draft_updates"),
    path("schedules/<int:pk>/adjust/open/", actions.open_it, name="draft_open"),
    path("schedules/<int:pk>/adjust/move/", actions.move, name="draft_move"),
    path("schedules/<int:pk>/adjust/place/", actions.place, name="draft_place"),
    path("schedules/<int:pk>/adjust/pin/", actions.pin, name="draft_pin"),
    path("schedules/<int:pk>/adjust/undo/", actions.undo, name="draft_undo"),
    path("schedules/<int:pk>/adjust/redo/", actions.redo, name="draft_redo"),
    path("schedules/<int:pk>/adjust/update/", actions.update, name="draft_update"),
    path("schedules/<int:pk>/adjust/solve/", actions.solve, name="draft_solve"),
    path("schedules/<int:pk>/adjust/take/", actions.take, name="draft_take"),
    path("schedules/<int:pk>/adjust/dismiss/", actions.dismiss, name="draft_dismiss"),
    path("schedules/<int:pk>/adjust/cancel/", offering.cancel, name="draft_cancel"),
    path("schedules/<int:pk>/adjust/reinstate/", offering.reinstate, name="draft_reinstate"),
    path("schedules/<int:pk>/adjust/add/", offering.add, name="draft_add"),
]
