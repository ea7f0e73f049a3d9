"""The default algorithm: the genetic frame, with children that are annealed for longer in each generation."""

from __future__ import annotations

from decimal import Decimal
from random import Random
from time import thread_time

from solver.evolution.loop import evolve
from solver.evolution.parameters import Parameters
from solver.native.compiler import compile_all
from solver.options import Keep
from solver.problem import Course, Problem, Section
from solver.running.run import Run
from solver.search.breeding import Breeder
from solver.search.drafting.drafter import Drafter
from solver.search.encoding.encoder import Encoding
from solver.search.tuning import DEFAULT, Tuning
from solver.search.walker import empty_walk
from solver.term import Term

MOST_TRIES = 1000  # so that a slice of moves stays short, and a stop prompt


def prepare() -> None:
    """Compile the kernels, or load them from the cache. Any term will do to show the types of their arguments."""
    example = Problem(courses=(Course("C", Decimal(1)),), sections=(Section("C", "1"),))
    encoding = Encoding(Term(example), {}, Keep.FRESH)
    walk = empty_walk(encoding)
    compile_all(walk, Drafter(encoding, DEFAULT).beliefs(0), Sittings=walk.sittings)


def search(run: Run, tuning: Tuning = DEFAULT) -> None:
    parameters = Parameters(
        population=2, mutation_rate=0.05, wait_limit=None, repair_tries=tuning.firm.effort, exploration=0.5
    ).overridden_by(run.options.evolution)
    began = thread_time()
    encoding, rng = Encoding(run.term, run.start, run.options.keep), Random(run.options.seed)
    run.setup_seconds = thread_time() - began
    breeder = Breeder(run, encoding, tuning.with_styles(effort=min(parameters.repair_tries, MOST_TRIES)))
    founder = breeder.founder(rng.getrandbits(63))
    breeder.offer(founder)
    if not len(encoding.tables["movable"]):
        return
    for child in evolve([founder] * parameters.population, breeder.breed, parameters, run.budget, rng, run.threads):
        breeder.offer(child)
