from django.urls import path

from scheduler.views.campus import lists, reconciling_urls, record_urls

urlpatterns = [
    path("campus/<int:pk>/", lists.first_page, name="campus"),
    *record_urls.urlpatterns,
    *reconciling_urls.urlpatterns,
]
