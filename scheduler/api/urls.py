"""The API's routes. A change that would break a caller goes under a new version."""

from django.urls import include, path, re_path
from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ViewSetMixin

from scheduler.api import imports, reconciling, runs
from scheduler.api.campus.glance import TermProgress
from scheduler.api.campus.joining import Joining
from scheduler.api.campus.records import CampusRooms, CampusSlots, People
from scheduler.api.campus.timetable import PublicTimetables, Timetables
from scheduler.api.errors import unknown_address
from scheduler.api.mends import RunMends
from scheduler.api.records import plans, resources, rules, terms, wishes
from scheduler.api.schedules.offering import Offering
from scheduler.api.schedules.resource import Schedules

RESOURCES: dict[str, type[ViewSetMixin]] = {
    "departments": resources.Departments,
    "terms": terms.Terms,
    "holidays": terms.Holidays,
    "plans": plans.Plans,
    "professors": wishes.Professors,
    "courses": resources.Courses,
    "sections": resources.Sections,
    "slots": resources.Slots,
    "rooms": resources.Rooms,
    "blocked-times": resources.BlockedTimes,
    "rules": rules.Rules,
    "rule-kinds": rules.RuleKinds,
    "campus-rules": rules.CampusRules,
    "campus-rooms": CampusRooms,
    "campus-slots": CampusSlots,
    "people": People,
    "campus-records": Joining,
    "timetables": Timetables,
    "public-timetables": PublicTimetables,
    "imports": imports.Imports,
    "runs": runs.Runs,
    "schedules": Schedules,
    "campus-runs": reconciling.CampusRuns,
    "proposals": reconciling.Proposals,
}
router = SimpleRouter(use_regex_path=False)
for prefix, resource in RESOURCES.items():
    router.register(prefix, resource, basename=f"api-{prefix}")
router.register("terms", TermProgress, basename="api-term")
router.register("runs", RunMends, basename="api-run")
router.register("schedules", Offering, basename="api-draft")

urlpatterns = [
    path("", TemplateView.as_view(template_name="api_reference.html"), name="api_reference"),
    path("v1/schema/", SpectacularJSONAPIView.as_view(), name="api_schema"),
    path("v1/", include(router.urls)),
    re_path("", unknown_address, name="api_unknown"),
]
