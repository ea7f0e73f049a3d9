"""Finds the header of a sheet, and the role of each column."""
