"""The few shapes that rules compile to. The scorer, the editor, the search and the proofs know these, and no kind.

Each has ``parts``: which of a class's professor, time and room it reads.
"""

from solver.rules.primitives.caps import Cap
from solver.rules.primitives.pairs import Link, Pair, Relation
from solver.rules.primitives.placements import PlacementCost
from solver.rules.primitives.weeks import Measure, WeekCost

Primitive = PlacementCost | Pair | Link | WeekCost | Cap

__all__ = ["Cap", "Link", "Measure", "Pair", "PlacementCost", "Primitive", "Relation", "WeekCost"]
