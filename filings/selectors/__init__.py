"""Reads. Each starts from what the user may see."""
