from django.urls import path

from scheduler.access import Action
from scheduler.models import CampusRule, Plan, Rule, Term
from scheduler.views.guards import FORM, POST, guard
from scheduler.views.rules import adding, editing, listing, policy

urlpatterns = [
    path("plans/<int:pk>/rules/", listing.rules_page, name="rules"),
    path("campus/<int:pk>/rules/", policy.policy_page, name="campus_rules"),
]
for name, action, owner, model, under, folder in (
    ("rule", Action.EDIT, Plan, Rule, "plans/<int:pk>/rules", "rules/<int:pk>"),
    ("campus_rule", Action.ADMINISTER, Term, CampusRule, "campus/<int:pk>/rules", "campus/rules/<int:pk>"),
):
    urlpatterns += [
        path(f"{under}/new/", guard(action, owner, FORM)(adding.rule_new), name=f"{name}_new"),
        path(f"{under}/reading/", guard(action, owner, POST)(adding.rule_reading), name=f"{name}_reading"),
        path(f"{folder}/", guard(action, model, FORM)(editing.rule_edit), name=f"{name}_edit"),
        path(f"{folder}/switch/", guard(action, model, POST)(editing.rule_switch), name=f"{name}_switch"),
        path(f"{folder}/delete/", guard(action, model, FORM)(editing.rule_delete), name=f"{name}_delete"),
    ]
