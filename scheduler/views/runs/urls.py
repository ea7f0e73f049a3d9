from django.urls import path

from scheduler.views.runs import overview, pages

urlpatterns = [
    path("plans/<int:pk>/", overview.overview, name="plan"),
    path("plans/<int:pk>/runs/", overview.runs, name="runs"),
    path("plans/<int:pk>/runs/new/", overview.new_run, name="run_new"),
    path("runs/<int:pk>/", pages.run, name="run"),
    path("runs/<int:pk>/progress/", pages.progress, name="run_progress"),
    path("runs/<int:pk>/stop/", pages.stop, name="run_stop"),
]
