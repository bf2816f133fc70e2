"""Scenarios and impact studies."""
