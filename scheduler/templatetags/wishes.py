"""What a professor said through their link, for the pages about them."""

from typing import Any

from django import template

from scheduler.domain.wishes.claims import claim_in_words, claims_of
from scheduler.models import Professor
from scheduler.templatetags.common import when

register = template.Library()


@register.filter
def claimed_time(claim: str) -> str:
    return when(claim_in_words(claim))


@register.inclusion_tag("preferences/own_answer.html")
def own_answer(professor: Professor | None) -> dict[str, Any]:
    if not professor or not professor.pk:
        return {}
    link = getattr(professor, "preference_link", None)
    return {"professor": professor, "comment": link and link.comment, "claims": claims_of(professor)}
