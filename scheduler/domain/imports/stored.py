"""What a merge needs to know of a plan, which may not be saved yet."""

from django.db.models import Q

import solver
from scheduler.domain.problems import read_records
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Course, Plan, Professor, Proposal, RollForward, Slot
from solver.problem import Record


def read_stored(plan: Plan) -> solver.Problem:
    return read_records(plan) if plan.pk else solver.Problem()


def read_proposal(plan: Plan) -> solver.Problem:
    """Its own, or else that of the term that it was rolled forward from, whose records it copied."""
    digests = Proposal.objects.values_list("snapshot", flat=True)
    sources = RollForward.objects.filter(plan=plan.pk).values("source")
    digest = digests.filter(plan=plan.pk).first() or digests.filter(plan__in=sources).first()
    return thaw_problem(digest) if digest else solver.Problem()


def read_campus_ids(plan: Plan) -> dict[str, str]:
    return dict(Professor.objects.filter(plan=plan.pk).exclude(campus_id="").values_list("name", "campus_id"))


def read_departed(plan: Plan) -> set[str]:
    return set(Professor.objects.filter(plan=plan.pk, active=False).values_list("name", flat=True))


def read_stated(plan: Plan) -> set[Record]:
    """The records whose levels are no suggestion. A professor who has answered their link has stated even a blank."""
    stated = Q(levels_suggested=False) & ~Q(morning="", afternoon="", evening="")
    professors = Professor.objects.filter(stated | Q(preference_link__answered_at__isnull=False), plan=plan.pk)
    return {
        *(Record("professor", name) for name in professors.values_list("name", flat=True)),
        *(
            Record("course", name)
            for name in Course.objects.filter(stated, plan=plan.pk).values_list("name", flat=True)
        ),
    }


def read_retired(plan: Plan) -> set[solver.Slot]:
    return {
        solver.Slot(solver.Meetings.parse(row.meetings), row.credits)
        for row in Slot.objects.filter(plan=plan.pk, active=False)
    }
