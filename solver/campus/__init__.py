"""Settling what lies between several departments' schedules, with the fewest changes.

``members`` lists the campus's classes, and ``views`` gives each department its own problem beside the others' classes,
so that every rule is the plain scorer's. ``state`` keeps count as classes move, ``chains`` mends one trouble, and
``settling`` mends them all and then takes back what it can.
"""

from solver.campus.outcome import Cause, Change, Clash, Listing, Reconciliation
from solver.campus.reconciling import Headway, judge, reconcile
from solver.campus.records import Campus, Department

__all__ = [
    "Campus",
    "Cause",
    "Change",
    "Clash",
    "Department",
    "Headway",
    "Listing",
    "Reconciliation",
    "judge",
    "reconcile",
]
