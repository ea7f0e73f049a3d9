from django.urls import path

from scheduler.views.campus import clashes, room_use, timetable

urlpatterns = [
    path("campus/<int:pk>/timetable/", timetable.timetable, name="campus_timetable"),
    path("campus/<int:pk>/timetable.ics", timetable.calendar, name="campus_calendar"),
    path("campus/<int:pk>/timetable/public/", timetable.switch_public, name="campus_public_switch"),
    path("campus/<int:pk>/room-use/", room_use.room_use, name="campus_room_use"),
    path("campus/<int:pk>/free-rooms/", room_use.free_rooms, name="campus_free_rooms"),
    path("campus/<int:pk>/clashes/", clashes.clashes, name="campus_clashes"),
    path("timetable/<int:pk>/", timetable.public_timetable, name="public_timetable"),
    path("timetable/<int:pk>.ics", timetable.public_calendar, name="public_calendar"),
]
