"""Algorithm 3.1: the thesis's operators in the genetic frame."""

from __future__ import annotations

from random import Random

from solver.evolution.loop import Birth, evolve
from solver.evolution.parameters import Parameters
from solver.running.run import Found, Run
from solver.thesis.chromosome import Chromosome
from solver.thesis.encoding import Encoding
from solver.thesis.fitness import Fitness
from solver.thesis.mutation import mutate
from solver.thesis.optimisation import optimise
from solver.thesis.population import populate
from solver.thesis.repair import repair

# The thesis gives none of these.
DEFAULTS = Parameters(population=5, mutation_rate=0.02, wait_limit=2000, repair_tries=10, exploration=0.5)


def search(run: Run) -> None:
    encoding = Encoding(run.term)
    if not all(encoding.qualified) or not all(encoding.slots):
        return  # a section has no professor or no slot to draw from, so no schedule can be encoded
    parameters, rng = DEFAULTS.overridden_by(run.options.evolution), Random(run.options.seed)
    fitness, start = Fitness(run.term, encoding), encoding.encode(run.placements)

    def breed(parent: Chromosome, birth: Birth) -> Chromosome:
        child = parent.copy()
        mutate(child, birth.mutation_rate, birth.rng)
        repair(child, parameters.repair_tries, birth.rng, run.deadline)
        optimise(child, run.deadline)
        return child

    population = []
    for member in populate(encoding, fitness, start, parameters, rng, run.deadline):
        population.append(member)
        _offer(run, member)
    for child in evolve(population, breed, parameters, run.budget, rng):
        _offer(run, child)


def _offer(run: Run, member: Chromosome) -> None:
    """Among invalid schedules the thesis returns the fittest, so their violations all count as one."""
    run.offer(Found(lambda: run.schedule_of(member.encoding.decode(member.genes)), member.cost, int(not member.valid)))
