"""Writes. Each checks who is asking, and applies all or nothing."""
