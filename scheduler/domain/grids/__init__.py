"""A term's sections, professors, courses and rooms as rows of text, which are edited together and saved as one."""

from scheduler.domain.grids.cells import read_cells
from scheduler.domain.grids.columns import GRIDS, Grid
from scheduler.domain.grids.saving import save_grid
from scheduler.domain.grids.sheet import Row, Sent, Unsaved, fingerprint

__all__ = ["GRIDS", "Grid", "Row", "Sent", "Unsaved", "fingerprint", "read_cells", "save_grid"]
