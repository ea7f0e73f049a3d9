from django.urls import path

from scheduler.views.rules import adding, editing, listing

urlpatterns = [
    path("plans/<int:pk>/rules/", listing.rules_page, name="rules"),
    path("plans/<int:pk>/rules/new/", adding.rule_new, name="rule_new"),
    path("plans/<int:pk>/rules/reading/", adding.rule_reading, name="rule_reading"),
    path("rules/<int:pk>/", editing.rule_edit, name="rule_edit"),
    path("rules/<int:pk>/switch/", editing.rule_switch, name="rule_switch"),
    path("rules/<int:pk>/delete/", editing.rule_delete, name="rule_delete"),
]
