"""Holds a report that other software calculated against our formula, cell by cell."""
