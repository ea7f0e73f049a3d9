from django.urls import path

from scheduler.views.campus import deadlines, glance, rolling

urlpatterns = [
    path("campus/<int:pk>/", glance.glance, name="campus"),
    path("campus/<int:pk>/deadlines/", deadlines.deadlines_page, name="campus_deadlines"),
    path("campus/<int:pk>/remind/", deadlines.remind_page, name="campus_remind"),
    path("campus/<int:pk>/roll-forward/", rolling.roll_page, name="campus_roll"),
    path("campus/rolls/<int:pk>/", rolling.roll_report, name="campus_roll_report"),
]
