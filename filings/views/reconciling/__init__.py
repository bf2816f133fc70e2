"""Reconciling a report that other software made."""
