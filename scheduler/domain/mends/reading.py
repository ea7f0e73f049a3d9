"""A run's mends, and whether they still hold."""

from dataclasses import replace

from scheduler.domain.drafts.updating import list_updates
from scheduler.domain.problems import build_problem
from scheduler.domain.runs import reasons_of
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import DraftRun, Run, Schedule
from solver import Level, Levels, Problem
from solver.mends import Mend, apply_edits

LATER_RUNS = 3  # that are looked at for one that a mend has already started


def mends_of(run: Run) -> list[Mend]:
    """The mildest first."""
    return [mend for reason in reasons_of(run) for mend in reason.mends]


def draft_behind(run: Run) -> Schedule | None:
    """The draft that is waiting on a run, if it is as it was when the run started."""
    link = DraftRun.objects.filter(run=run).first()
    return Schedule.objects.filter(pk=link.awaited_by_id or 0, revision=link.revision).first() if link else None


def why_outdated(run: Run) -> str:
    """A mend holds for as long as all that could make a schedule invalid is as it was tried."""
    tried = thaw_problem(run.snapshot_id)
    if not run.from_records:
        if not (draft := draft_behind(run)):
            return f"The draft has moved on since {run} tried these mends. Solve the rest again for mends that fit it."
        tried = thaw_problem(draft.snapshot_id)
    own = {"tolerance": tried.settings.tolerance, "allow_staff": tried.settings.allow_staff}
    if not (changes := _differences(tried, build_problem(run.plan).with_settings(**own))):
        return ""
    if run.from_records:
        return f"The term has changed since {run} tried these mends: {changes}. Run it again for mends that fit it."
    return f"The draft is behind the term: {changes}. Bring it up to date, and solve the rest again."


def run_after(run: Run, mend: Mend) -> Run | None:
    """The run that this mend has started already, as it has after the first click of two."""
    mended = apply_edits(thaw_problem(run.snapshot_id), mend.edits)
    later = run.plan.runs.filter(pk__gt=run.pk, from_records=run.from_records)[:LATER_RUNS]
    return next((each for each in later if not _differences(mended, thaw_problem(each.snapshot_id))), None)


def _differences(old: Problem, new: Problem) -> str:
    return "; ".join(list_updates(_binding(old), _binding(new)))


def _binding(problem: Problem) -> Problem:
    """Without wishes, descriptions, and what other departments have published."""

    def shut(levels: Levels) -> Levels:
        return Levels(*(level if level == Level.UNAVAILABLE else Level.BLANK for level in levels))

    return replace(
        problem.with_settings(weights={}),
        professors=tuple(
            replace(each, levels=shut(each.levels), email="", department="", prefers=(), avoids=())
            for each in problem.professors
        ),
        courses=tuple(replace(each, levels=shut(each.levels), title="", department="") for each in problem.courses),
        sections=tuple(replace(each, crn="", kind="") for each in problem.sections),
        rules=tuple(rule for rule in problem.rules if rule.must),
        commitments=(),
    )
