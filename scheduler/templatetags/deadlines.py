"""Where a department stands: on its own overview, and on the campus's."""

from django import template
from django.urls import reverse

from scheduler.domain.progress.standing import Standing, find_standings
from scheduler.models import Deadlines, Plan

register = template.Library()


@register.inclusion_tag("campus/glance/own_deadlines.html")
def own_deadlines(plan: Plan) -> dict[str, object]:
    if not Deadlines.objects.filter(term=plan.term_id).exists():
        return {}
    return {"standing": find_standings(plan.term, [plan.department])[0], "term": plan.term}


@register.filter
def standing_url(standing: Standing) -> str:
    """Where the registrar would go next for it."""
    if standing.in_review:
        return reverse("schedule_publishing", args=[standing.in_review])
    if standing.plan and standing.stuck:
        return reverse("runs", args=[standing.plan.pk])
    return reverse("plan", args=[standing.plan.pk]) if standing.plan else reverse("plan_new")
