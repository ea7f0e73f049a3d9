"""Turns the rows of a table into the sections that they offer."""
