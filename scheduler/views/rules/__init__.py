"""The Rules page, and adding and changing a rule."""
