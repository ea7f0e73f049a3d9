"""Course scheduling as a library: a frozen problem in, a scored schedule out. No Django and no files.

The names in ``__all__`` are the public surface. Importing the package loads no compiled code.
"""

from solver.faults import BadProblem, Fault
from solver.mends import Edit, EditKind, Mend
from solver.options import Algorithm, Evolution, Keep, Options
from solver.problem import (
    EVERYONE,
    NO_ROOM,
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
    Record,
    Room,
    Rule,
    Schedule,
    Section,
    SectionKey,
    Settings,
    Slot,
)
from solver.result import Progress, Reason, Result, Stage, Status
from solver.rules.catalog import Violation
from solver.scoring import Score, score
from solver.shape import Shape, shape_of
from solver.solve import prepare, solve
from solver.starts import Changes
from solver.times import UNTIMED, Dates, Meetings

__all__ = [
    "EVERYONE",
    "NO_ROOM",
    "STAFF",
    "UNTIMED",
    "Algorithm",
    "BadProblem",
    "BlockedTime",
    "Changes",
    "Commitment",
    "Course",
    "Dates",
    "Edit",
    "EditKind",
    "Evolution",
    "Fault",
    "Keep",
    "Level",
    "Levels",
    "Meetings",
    "Mend",
    "Options",
    "Pin",
    "Placement",
    "Problem",
    "Professor",
    "Progress",
    "Reason",
    "Record",
    "Result",
    "Room",
    "Rule",
    "Schedule",
    "Score",
    "Section",
    "SectionKey",
    "Settings",
    "Shape",
    "Slot",
    "Stage",
    "Status",
    "Violation",
    "prepare",
    "score",
    "shape_of",
    "solve",
]
