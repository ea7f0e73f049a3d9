"""Drafting a professor for every class at once, so that loads come out right where no short chain would get them."""
