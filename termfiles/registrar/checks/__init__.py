"""Checks a reading against what any real term looks like, and against its own file."""
