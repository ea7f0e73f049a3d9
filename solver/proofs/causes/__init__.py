"""Causes of an impossible term: finding the smallest, putting it in words, and trying mends."""
