"""Proposes what an export leaves unsaid, so that its term can be solved."""
