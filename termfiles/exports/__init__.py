"""A finished schedule for other programs: a registrar's rows, a list of changes, and a calendar."""
