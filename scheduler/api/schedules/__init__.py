"""Reading, exporting and publishing schedules."""
