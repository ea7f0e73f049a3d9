from django.urls import path

from scheduler.views.schedules import compare, exports, feeds, index, people, printing, rule_search, summary, timetable

urlpatterns = [
    path("plans/<int:pk>/schedules/", index.schedules, name="schedules"),
    path("schedules/<int:pk>/", timetable.timetable, name="schedule"),
    path("schedules/<int:pk>/summary/", summary.summary, name="schedule_summary"),
    path("schedules/<int:pk>/summary/rules/", rule_search.rule_search, name="schedule_rules"),
    path("schedules/<int:pk>/people/", people.people, name="schedule_people"),
    path("schedules/<int:pk>/people/professor/", people.person, name="schedule_person"),
    path("schedules/<int:pk>/compare/", compare.compare, name="schedule_compare"),
    path("schedules/<int:pk>/print/", printing.schedule_print, name="schedule_print"),
    path("schedules/<int:pk>/export/", exports.schedule_export, name="schedule_export"),
    path("schedules/<int:pk>/export/<slug:format>/", exports.schedule_download, name="schedule_download"),
    path("terms/<int:pk>/export/", exports.term_export, name="term_export"),
    path("terms/<int:pk>/export/<slug:format>/", exports.term_download, name="term_download"),
    path("professors/<int:pk>/calendar-feed/", feeds.feed_open, name="calendar_feed_open"),
    path("professors/<int:pk>/calendar-feed/revoke/", feeds.feed_revoke, name="calendar_feed_revoke"),
    path("calendars/<slug:token>.ics", feeds.feed, name="calendar_feed"),
]
