"""The one way to run a search."""

from __future__ import annotations

from collections.abc import Callable
from time import monotonic

from solver.faults import BadProblem, find_faults
from solver.native import compiling
from solver.options import Algorithm, Options
from solver.problem import Problem, Schedule
from solver.result import Progress, Result, Stage
from solver.running.job import Job
from solver.running.option_faults import option_faults
from solver.running.outcome import conclude
from solver.running.prover import Prover
from solver.running.run import Run
from solver.running.supervisor import REPORT_EVERY, Supervisor
from solver.term import Term
from solver.thesis import algorithm as thesis
from solver.thesis.refusals import unmodelled


def prepare() -> None:
    """Compile the default algorithm, or load it from the cache, so that the next run starts at once."""
    from solver.search import algorithm  # Numba is slow to import, and the web process never needs it

    algorithm.prepare()
    _prepare_bounds()


def _prepare_bounds() -> None:
    from solver.proofs import bounds

    bounds.prepare()


def solve(
    problem: Problem,
    options: Options = Options(),
    *,
    start: Schedule | None = None,
    progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result:
    """The best schedule found, valid or not. Raises ``BadProblem`` if the problem or the options can't be searched.

    ``start`` is the term's own by default, and ``{}`` is an empty one. ``progress`` and ``should_stop`` are called
    about ten times a second, always from the calling thread.
    """
    began = monotonic()
    refuse_faults(problem, options)
    term, spent = Term.of(problem), monotonic() - began
    report, should_stop = progress or (lambda _: None), should_stop or (lambda: False)
    stopped = not _prepare_aloud(
        prepare if options.algorithm == Algorithm.CSA else _prepare_bounds, report, should_stop
    )
    run = Run(term, options, problem.given if start is None else start, spent)
    prover = Prover(run)
    if not stopped:
        stopped = Supervisor(run, prover, report, should_stop).watch(_search)
    result = conclude(run, prover, stopped)
    penalty, valid, bound = result.score.penalty, result.score.valid, result.lower_bound
    report(Progress(Stage.SEARCHING, result.seconds, penalty, valid, bound, lambda: result.schedule, run.trail))
    return result


def refuse_faults(problem: Problem, options: Options) -> None:
    faults = [*option_faults(options), *find_faults(problem)]
    if not faults and options.algorithm == Algorithm.THESIS:
        faults = unmodelled(problem, options)
    if faults:
        raise BadProblem(faults)


def _prepare_aloud(
    work: Callable[[], None], report: Callable[[Progress], None], should_stop: Callable[[], bool]
) -> bool:
    """False if the run is stopped first. Loading code that is compiled already is not reported as compiling."""
    preparing, compiled = Job("compile", work, disposable=True), False
    while not preparing.wait(REPORT_EVERY):
        compiled = compiled or compiling.is_set()
        report(Progress(Stage.COMPILING if compiled else Stage.SEARCHING, 0.0))
        if should_stop():
            return False
    return True


def _search(run: Run) -> None:
    if run.start_is_complete and (start := run.recount(run.schedule_of(run.placements))).valid:
        run.offer(start)
    if not run.term.own_classes:
        return
    if run.options.algorithm == Algorithm.THESIS:
        thesis.search(run)
    else:
        from solver.search import algorithm, shaping

        algorithm.search(run)
        shaping.shape(run)
