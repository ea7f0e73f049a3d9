"""Readers for the values in an export."""
