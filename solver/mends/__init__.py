"""Mends as data: edits to a term's records, which can be made to a problem and put in words."""

from solver.mends.applying import apply_edits
from solver.mends.edits import Edit, EditKind, Mend

__all__ = ["Edit", "EditKind", "Mend", "apply_edits"]
