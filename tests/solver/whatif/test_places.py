import random
from itertools import product

from solver import Pin, score
from solver.term import Term
from solver.whatif import Board, find_alternatives
from solver.whatif.gist import name_gist
from solver.whatif.pins import changed_parts, pins_of
from solver.whatif.places import find_places
from tests.solver.tiny_terms import TIMES, tiny_term
from tests.solver.whatif.test_alternatives import assert_equals_recount, some_schedule


def test_each_place_costs_what_a_recount_says_and_keeps_the_pins():
    kinds = set()
    for seed in range(80):
        rng, term = random.Random(seed), Term.of(tiny_term(seed, size=4 + seed % 12))
        schedule, klass = some_schedule(rng, term), rng.choice(term.own_classes)
        pins = {each.keys[0]: frozenset([rng.choice(list(Pin))]) for each in term.own_classes if rng.random() < 0.3}
        board, before = Board(term.problem, schedule, pins), score(term.problem, schedule)
        spots = list(product(TIMES, term.problem.room))
        for each in find_places(board, klass, find_alternatives(board, klass), spots):
            assert (each.placement.meetings, each.placement.room) in spots
            assert_equals_recount(term, schedule, before, each.rows, each.effect)
            assert bool(name_gist(klass, each.effect)) == any(
                (each.effect.cost, each.effect.broken, each.effect.mended)
            )
            for key, row in each.rows.items():
                moved = term.class_of[key]
                assert not changed_parts(schedule[key], row) & pins_of(moved, pins)
            kinds.add((each.part, bool(each.partner)))
    assert kinds >= {(Pin.TIME, False), (Pin.ROOM, False), (Pin.TIME, True)}
