"""Reconciles a report that other software made, and acts on the result."""
