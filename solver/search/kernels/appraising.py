"""What rules on who teaches what would charge for each choice, if all other classes stayed as they are."""

from __future__ import annotations

from solver.native.compiler import entry
from solver.native.reference import refer_to
from solver.search.kernels.booking import attach, detach
from solver.search.kernels.layout import NO_TIME, NONE, Floats, Walk
from solver.search.kernels.members import profiles_of
from solver.search.kernels.ties import team_of, ties_cost
from solver.search.kernels.weeks import cost_to_week


@entry
def appraise(walk: Walk, costs: Floats) -> None:
    """Add to ``costs``, by choice, what ties and weeks that see neither times nor rooms would cost."""
    s = refer_to(walk)
    for c in range(len(s.classes)):
        klass, time, room = s.classes[c], s.genes[c].time, s.genes[c].room
        detach(s, c)
        for choice in range(klass.choices_from, klass.choices_to if klass.ruled else 0):
            costs[choice] += ties_cost(s, c, team_of(s, c, choice), NO_TIME, NONE, 0)
            profile = s.profiles[profiles_of(s, c, choice)[1]]
            for n in range(profile.weeks_from, profile.weeks_to):
                w = s.week_lists[n]
                if not s.weeks[w].sees_times and not s.weeks[w].sees_rooms:
                    costs[choice] += cost_to_week(s, w, c, NO_TIME, NONE, 0)
        attach(s, c, time, room)
