from django.urls import path

from scheduler.views.publishing import actions, page

urlpatterns = [
    path("schedules/<int:pk>/publishing/", page.publishing, name="schedule_publishing"),
    path("schedules/<int:pk>/publishing/open/", actions.open_it, name="schedule_open"),
    path("schedules/<int:pk>/publishing/reasons/", actions.save_reasons, name="schedule_reasons"),
    path("schedules/<int:pk>/submit/", actions.submit, name="schedule_submit"),
    path("schedules/<int:pk>/withdraw/", actions.withdraw, name="schedule_withdraw"),
    path("schedules/<int:pk>/approve/", actions.approve, name="schedule_approve"),
    path("schedules/<int:pk>/return/", actions.send_back, name="schedule_return"),
    path("schedules/<int:pk>/publish/", actions.publish, name="schedule_publish"),
    path("schedules/<int:pk>/rename/", actions.rename, name="schedule_rename"),
    path("schedules/<int:pk>/delete/", actions.delete, name="schedule_delete"),
]
