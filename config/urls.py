"""All routes. Each area of the site lists its own."""

from django.urls import include, path

urlpatterns = [
    path("", include("scheduler.views.home")),
    path("", include("scheduler.views.accounts.urls")),
    path("", include("scheduler.views.records.urls")),
    path("", include("scheduler.views.rules.urls")),
    path("", include("scheduler.views.runs.urls")),
    path("", include("scheduler.views.mends")),
    path("", include("scheduler.views.drafts.urls")),
    path("", include("scheduler.views.publishing.urls")),
    path("", include("scheduler.views.log")),
    path("", include("scheduler.views.health")),
    path("", include("scheduler.views.preferences.urls")),
    path("", include("scheduler.views.schedules.urls")),
    path("", include("scheduler.views.imports.urls")),
    path("", include("scheduler.views.campus.urls")),
    path("api/", include("scheduler.api.urls")),
]
handler500 = "scheduler.api.errors.server_error"
