"""The mends on an impossible run's page."""

from typing import Any

from django import template

from scheduler import access
from scheduler.domain.mends import mends_of, why_outdated
from scheduler.models import Run

register = template.Library()


@register.inclusion_tag("runs/parts/mends.html", takes_context=True)
def run_mends(context: template.Context, run: Run) -> dict[str, Any]:
    mends = mends_of(run)
    return {
        "run": run,
        "mends": mends,
        "outdated": why_outdated(run) if mends else "",
        "allowed": context["may"][access.needed_to_mend(run)],
        "again": context["again"],
    }
