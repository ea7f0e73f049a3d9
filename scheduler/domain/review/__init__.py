"""A schedule as people read it: its classes, its professors and its summary."""
