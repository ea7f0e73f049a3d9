from django.urls import path

from scheduler.views.campus import department_runs, reconciling

urlpatterns = [
    path("campus/<int:pk>/runs/", department_runs.department_runs, name="campus_department_runs"),
    path("campus/<int:pk>/reconcile/", reconciling.reconcile, name="campus_reconcile"),
    path("campus-runs/<int:pk>/progress/", reconciling.progress, name="campus_run_progress"),
    path("campus-runs/<int:pk>/stop/", reconciling.stop, name="campus_run_stop"),
    path("campus-runs/<int:pk>/publish/", reconciling.publish, name="campus_run_publish"),
]
