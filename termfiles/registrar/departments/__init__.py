"""Splits a whole campus's term, read once, between its departments."""
