"""Wall charts: grids of days, times or rooms with a class in each cell."""
