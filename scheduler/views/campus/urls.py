from scheduler.views.campus import glance_urls, reconciling_urls, record_urls, timetable_urls

urlpatterns = [
    *glance_urls.urlpatterns,
    *record_urls.urlpatterns,
    *timetable_urls.urlpatterns,
    *reconciling_urls.urlpatterns,
]
