from django.urls import path

from scheduler.views.schedules import timetable

urlpatterns = [
    path("schedules/<int:pk>/", timetable.timetable, name="schedule"),
]
