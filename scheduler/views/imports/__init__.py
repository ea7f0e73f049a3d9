"""Uploading files, and previewing and confirming their import."""
