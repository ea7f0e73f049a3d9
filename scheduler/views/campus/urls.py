from django.urls import path

from scheduler.views.campus import lists

urlpatterns = [
    path("campus/<int:pk>/", lists.first_page, name="campus"),
    path("campus/<int:pk>/rooms/", lists.record_list, {"kind": lists.ROOMS}, name="campus_rooms"),
    path("campus/<int:pk>/slots/", lists.record_list, {"kind": lists.SLOTS}, name="campus_slots"),
    path("campus/<int:pk>/people/", lists.record_list, {"kind": lists.PEOPLE}, name="campus_people"),
]
