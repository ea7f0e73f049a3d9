"""Ordinary rules and pins that keep a run from undoing what an export shows to be deliberate."""
