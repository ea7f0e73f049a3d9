"""Signing in, passwords, tokens and managing users."""
