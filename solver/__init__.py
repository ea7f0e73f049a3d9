"""Course scheduling as a library: a frozen problem in, a scored schedule out. No Django and no files.

The names in ``__all__`` are the public surface. Importing the package loads no compiled code.
"""

from solver.faults import BadProblem
from solver.options import Algorithm, Evolution, Keep, Options
from solver.problem import (
    STAFF,
    BlockedTime,
    Commitment,
    Course,
    Level,
    Levels,
    Pin,
    Placement,
    Problem,
    Professor,
    Room,
    Schedule,
    Section,
    SectionKey,
    Settings,
    Slot,
)
from solver.result import Progress, Result, Status
from solver.scoring import Score, score
from solver.solve import prepare, solve
from solver.times import UNTIMED, Dates, Meetings

__all__ = [
    "STAFF",
    "UNTIMED",
    "Algorithm",
    "BadProblem",
    "BlockedTime",
    "Commitment",
    "Course",
    "Dates",
    "Evolution",
    "Keep",
    "Level",
    "Levels",
    "Meetings",
    "Options",
    "Pin",
    "Placement",
    "Problem",
    "Professor",
    "Progress",
    "Result",
    "Room",
    "Schedule",
    "Score",
    "Section",
    "SectionKey",
    "Settings",
    "Slot",
    "Status",
    "prepare",
    "score",
    "solve",
]
