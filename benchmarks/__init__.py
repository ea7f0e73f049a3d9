"""Measurements of speed and quality, run from a checkout. The tests hold no timed targets."""
