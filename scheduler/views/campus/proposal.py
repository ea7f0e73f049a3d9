"""What a campus run changes and what it leaves unsettled, as the registrar reads it."""

from itertools import islice

from django.urls import reverse

from scheduler.domain.reconciling.stored import changes_of, remaining_of
from scheduler.domain.reconciling.watching import find_absent, find_overtaken
from scheduler.models import CampusRun, Section
from solver import SectionKey
from solver.campus import Clash
from solver.campus.outcome import Listing
from solver.campus.wording import describe_clash, explain_change

MOST_LISTED = 200
_TOTALS = ("rooms_changed", "times_changed", "professors_changed", "penalty_before", "penalty_after")


def about_outcome(run: CampusRun) -> dict[str, object]:
    rows = run.parts.filter(fixed=False).select_related("plan__department").order_by("plan__department__name")
    parts = list(rows.defer("placements", "particulars"))
    remaining = sorted(remaining_of(run), key=lambda each: each.pinned)
    links = _section_links(run, listed := remaining[:MOST_LISTED])
    changes = islice((each for part in parts for each in changes_of(part)), MOST_LISTED)
    return {
        "parts": parts,
        "total": {name: sum(getattr(part, name) for part in parts) for name in _TOTALS},
        "changes": [(each, explain_change(each)) for each in changes],
        "remaining": [
            (describe_clash(each), each.pinned, [(links[e], str(e.key)) for e in each.classes if e in links])
            for each in listed
        ],
        "remaining_count": len(remaining),
        "all_pinned": all(each.pinned for each in remaining),
        "absent": find_absent(run),
        "overtaken": find_overtaken(run) if run.state == CampusRun.State.PROPOSED else [],
    }


def _section_links(run: CampusRun, clashes: list[Clash]) -> dict[Listing, str]:
    """Where each pinned class is edited, unless it has been renamed or deleted since the run."""
    courses = {each.key.course for clash in clashes if clash.pinned for each in clash.classes}
    sections = Section.objects.filter(plan__term=run.term_id, course__name__in=courses)
    return {
        Listing(department, SectionKey(course, label)): reverse("section_edit", args=[key])
        for department, course, label, key in sections.values_list(
            "plan__department__name", "course__name", "label", "pk"
        )
    }
