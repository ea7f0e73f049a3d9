"""Preference links: the page where staff hand them out, and the page that each one opens."""
