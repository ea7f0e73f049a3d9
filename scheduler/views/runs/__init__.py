"""A term's overview, and its runs."""
