"""What a professor said through their link, for the pages about them."""

from typing import Any

from django import template
from django.db.models import Count, Q

from scheduler.domain.schedules import past_schedules
from scheduler.domain.wishes.claims import claim_in_words, claims_of
from scheduler.models import Plan, Professor
from scheduler.templatetags.common import when
from solver import Level
from solver.numbers import join_names
from solver.problem import DAY_PARTS

register = template.Library()


@register.filter
def claimed_time(claim: str) -> str:
    return when(claim_in_words(claim))


@register.filter
def times_liked(professor: Professor) -> str:
    """Such as "Likes the morning best and the evening least"."""
    likes = [
        f"the {join_names(parts)} {word}"
        for level, word in ((Level.HIGHEST, "best"), (Level.LEAST, "least"))
        if (parts := [part for part in DAY_PARTS if getattr(professor, part) == level])
    ]
    return f"Likes {' and '.join(likes)}" if likes else ""


@register.inclusion_tag("preferences/card.html")
def wishes_card(plan: Plan) -> dict[str, Any]:
    """How far the asking has got, and the way to its next step."""
    counts = plan.professors.filter(active=True).aggregate(
        professors=Count("pk"),
        asked=Count("preference_link"),
        answered=Count("preference_link__answered_at"),
        comments=Count("pk", filter=Q(preference_link__comment__gt="")),
    )
    return {"plan": plan, "last_term": next((each.plan.term for each in past_schedules(plan, 1)), None), **counts}


@register.inclusion_tag("preferences/own_answer.html")
def own_answer(professor: Professor | None) -> dict[str, Any]:
    if not professor or not professor.pk:
        return {}
    link = getattr(professor, "preference_link", None)
    return {"professor": professor, "comment": link and link.comment, "claims": claims_of(professor)}
