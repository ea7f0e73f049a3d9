"""The pages that show, compare and export schedules."""
