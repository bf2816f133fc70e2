"""Submissions and their review."""
